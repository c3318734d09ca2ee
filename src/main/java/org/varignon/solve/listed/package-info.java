/** Hands an instance to the discrete solver: its own places, or places drawn for its free sites. */
@NullMarked
package org.varignon.solve.listed;

import org.jspecify.annotations.NullMarked;

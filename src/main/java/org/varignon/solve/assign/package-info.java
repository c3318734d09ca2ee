/** Assigns the customers to sites that stay where they are, within the limits. */
@NullMarked
package org.varignon.solve.assign;

import org.jspecify.annotations.NullMarked;

/** Location and assignment under capacities and limits on distance. */
@NullMarked
package org.varignon.solve.constrained;

import org.jspecify.annotations.NullMarked;

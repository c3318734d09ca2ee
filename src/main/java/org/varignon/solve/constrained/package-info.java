/** Limits in straight lines, and the assignment of all customers under capacities. */
@NullMarked
package org.varignon.solve.constrained;

import org.jspecify.annotations.NullMarked;

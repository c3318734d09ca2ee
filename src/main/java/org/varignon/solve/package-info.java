/**
 * The {@link org.varignon.solve.Solver} seam, and the solvers, which combine the algorithms of the
 * packages below with a bound.
 */
@NullMarked
package org.varignon.solve;

import org.jspecify.annotations.NullMarked;

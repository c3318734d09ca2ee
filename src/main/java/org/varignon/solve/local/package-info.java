/**
 * Local steps that the solvers share: they move sites to the nearest optimum, and never rearrange
 * them.
 */
@NullMarked
package org.varignon.solve.local;

import org.jspecify.annotations.NullMarked;

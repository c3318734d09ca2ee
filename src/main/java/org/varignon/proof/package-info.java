/**
 * Lower bounds: the papers' bounds for a fixed assignment, and a global Lagrangian bound. See
 * docs/proof.md.
 *
 * <p>The global bound relaxes the constraints that each customer is served once, and is computed by
 * column generation. A cell's Lagrange <em>multiplier</em> is for each unit of weight, and so is a
 * length. A <em>place</em> for a site is a column, and its <em>gain</em> is what a site there would
 * collect from the multipliers. The pricing problem is to find the largest gain, and its
 * <em>peaks</em> are the columns that join the pool.
 */
@NullMarked
package org.varignon.proof;

import org.jspecify.annotations.NullMarked;

/**
 * Lower bounds: the papers' bounds for a fixed assignment, and a global Lagrangian bound. See
 * docs/proof.md.
 *
 * <p>The global bound relaxes the constraints that each customer is served once, and is computed by
 * column generation. A cell's <em>radius</em> is its Lagrange multiplier for each unit of weight,
 * which is a length. A <em>place</em> for a site is a column, and its <em>gain</em> is the column's
 * price. The pricing problem is to find the largest gain, and its <em>peaks</em> are the priced
 * columns that join the pool.
 */
@NullMarked
package org.varignon.proof;

import org.jspecify.annotations.NullMarked;

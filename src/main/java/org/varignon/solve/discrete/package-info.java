/**
 * The p-median problem: groups of demand, places where sites may stand, and a sparse cost between
 * them. It knows nothing else, and so serves roads, cost matrices and candidates under limits
 * alike.
 */
@NullMarked
package org.varignon.solve.discrete;

import org.jspecify.annotations.NullMarked;

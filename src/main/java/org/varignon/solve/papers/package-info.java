/**
 * The iterations of the papers, one class each. Each names its paper and its departures from it.
 */
@NullMarked
package org.varignon.solve.papers;

import org.jspecify.annotations.NullMarked;

/**
 * Customers as blocks of primitive arrays, the passes over them, and the seam that hides where they
 * live.
 */
@NullMarked
package org.varignon.kernel;

import org.jspecify.annotations.NullMarked;

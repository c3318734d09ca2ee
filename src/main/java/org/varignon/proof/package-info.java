/**
 * Bounds: the paper's dual for a fixed assignment, and a global Lagrangian bound. See
 * docs/proof.md.
 */
@NullMarked
package org.varignon.proof;

import org.jspecify.annotations.NullMarked;

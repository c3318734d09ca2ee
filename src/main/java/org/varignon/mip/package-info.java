/** An instance among listed places as a mixed-integer programme, which other solvers can read. */
@NullMarked
package org.varignon.mip;

import org.jspecify.annotations.NullMarked;

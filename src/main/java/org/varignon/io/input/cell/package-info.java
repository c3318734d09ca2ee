/** Numbers, angles and points as people spell them in one cell. */
@NullMarked
package org.varignon.io.input.cell;

import org.jspecify.annotations.NullMarked;

/** Chooses the columns for coordinates, weight and id, from flags or by their usual names. */
@NullMarked
package org.varignon.io.input.columns;

import org.jspecify.annotations.NullMarked;

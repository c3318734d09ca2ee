/**
 * The built-in coasts, lakes and towns, which {@code scripts/make-atlas.mjs} makes. Each file is
 * read when it is first needed.
 */
@NullMarked
package org.varignon.atlas;

import org.jspecify.annotations.NullMarked;

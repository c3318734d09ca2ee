/**
 * One reader for each file format. Each yields named columns and rows, and knows nothing of
 * customers.
 */
@NullMarked
package org.varignon.io.input.format;

import org.jspecify.annotations.NullMarked;

/**
 * The library's entry point: {@link org.varignon.Varignon} places sites for customers in arrays or
 * in a Spark Dataset. This package, {@code model} and {@code ml} are the whole public API.
 */
@NullMarked
package org.varignon;

import org.jspecify.annotations.NullMarked;

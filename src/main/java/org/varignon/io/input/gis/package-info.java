/**
 * Geometries and their reference systems: how they are built from a file's numbers, and the one
 * place that stands for each. Nothing here opens a file.
 */
@NullMarked
package org.varignon.io.input.gis;

import org.jspecify.annotations.NullMarked;

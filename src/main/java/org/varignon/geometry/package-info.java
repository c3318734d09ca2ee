/**
 * Turns a rule that gives every place a label into polygons. Here x is the first planar coordinate
 * or the longitude, and y is the second or the latitude.
 */
@NullMarked
package org.varignon.geometry;

import org.jspecify.annotations.NullMarked;

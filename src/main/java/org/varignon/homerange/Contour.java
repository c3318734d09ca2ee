package org.varignon.homerange;

import org.locationtech.jts.geom.Geometry;

/**
 * One level set of the joint distance.
 *
 * @param level the share of the demand that it was asked to hold, from 0 to 1
 * @param share the share that its polygons do hold, counted on every customer
 * @param jointDistance the joint distance along its edge
 * @param area its area, in the square of the coordinates' unit, or of kilometres or miles
 * @param region its polygons, in the coordinates of the home range's frame
 */
public record Contour(
    double level, double share, double jointDistance, double area, Geometry region) {}

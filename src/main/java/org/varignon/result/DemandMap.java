package org.varignon.result;

/**
 * Where demand is: the summary's cells, or the customers' distinct places if they are few.
 *
 * @param coordinates one array for each of the user's axes
 * @param exact whether each point is one place, not the centroid of several
 */
public record DemandMap(double[][] coordinates, double[] weights, boolean exact) {}

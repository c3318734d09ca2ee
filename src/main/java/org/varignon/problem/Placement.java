package org.varignon.problem;

import org.varignon.run.StepState;

/**
 * Sites, and their cost with every customer at the nearest.
 *
 * @param sites working coordinates, one site after another
 */
public record Placement(double[] sites, double cost) implements StepState {}

package org.varignon.proof;

/**
 * How one round smooths the dual, and how far it may move.
 *
 * @param temperature of the softmax, in units of gain
 * @param softness the hinges' least rounding, relative to the lengths around a cell
 * @param stride how far a radius may grow, relative to those lengths
 * @param stiffness the curvature of a proximal term, which keeps the radii from fitting the gaps in
 *     the pool
 */
record RoundSettings(double temperature, double softness, double stride, double stiffness) {}

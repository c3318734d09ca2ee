package org.varignon.run;

/**
 * When an iteration ends.
 *
 * @param tolerance it ends once the sites together move less than this distance
 * @param maxIterations or after this many passes
 */
public record Stopping(double tolerance, int maxIterations) {}

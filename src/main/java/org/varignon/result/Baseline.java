package org.varignon.result;

/**
 * How a plan compares with the starting sites.
 *
 * @param cost the cost of leaving the starting sites where they were
 * @param bestCost the cost of the best plan found, whether or not it was adopted
 * @param kept whether the starting sites were kept, because that plan saved too little
 */
public record Baseline(double cost, double bestCost, boolean kept) {}

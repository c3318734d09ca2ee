package org.varignon.result;

import java.io.Serializable;

/**
 * How a plan compares with today's network. Costs are total costs where anything but trips counts,
 * and otherwise those of the trips.
 *
 * @param cost that of today's sites: as they are run if that is known, and otherwise with the best
 *     assignment
 * @param bestCost that of the best plan found, whether or not it was adopted
 * @param planCost that of the plan which was adopted
 * @param kept whether today's sites were kept, because the best plan saved too little
 * @param spending today's cost in money, by its parts
 */
public record Baseline(
    double cost, double bestCost, double planCost, boolean kept, Spending spending, Changes changes)
    implements Serializable {}

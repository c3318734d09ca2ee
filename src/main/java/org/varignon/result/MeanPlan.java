package org.varignon.result;

import java.io.Serializable;
import java.util.List;

/**
 * The sites that planning for the mean of the scenarios would choose, and how they do in the
 * scenarios themselves.
 *
 * @param sites their names. Free ones are only numbered
 * @param isSame whether they are the plan's own sites
 * @param totalCost theirs over the scenarios, which is less than the plan's only if that keeps
 *     today's sites or must have the fewest; NaN if they miss the limits
 * @param miss how they miss the limits, as a clause that can follow "the plan"; empty if they do
 *     not
 */
public record MeanPlan(List<String> sites, boolean isSame, double totalCost, String miss)
    implements Serializable {}

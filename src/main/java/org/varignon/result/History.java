package org.varignon.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.varignon.model.StopReason;

/**
 * How a run went.
 *
 * @param iterations the iterations over all customers
 * @param costs the cost at each of them
 * @param scalarKernel whether some JVM lacked the Vector API
 * @param secondsByPhase the time of each phase, in order of first appearance
 * @param notes whole sentences that the user should read
 */
public record History(
    StopReason stopReason,
    int iterations,
    double[] costs,
    boolean scalarKernel,
    Map<String, Double> secondsByPhase,
    List<String> notes)
    implements Serializable {}

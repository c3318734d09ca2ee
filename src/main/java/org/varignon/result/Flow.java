package org.varignon.result;

import java.io.Serializable;

/** Trade between two linked sites, which are given by their positions in the plan. */
public record Flow(int from, int to, double weight, double distance, double cost)
    implements Serializable {}

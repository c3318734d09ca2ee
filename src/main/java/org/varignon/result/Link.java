package org.varignon.result;

/** Trade between two sites, as the user gives it; sites are given by their numbers. */
public record Link(int from, int to, double weight) {}

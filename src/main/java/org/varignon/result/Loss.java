package org.varignon.result;

import java.io.Serializable;

/**
 * What a network costs if one site alone is lost.
 *
 * @param unservedDemand what the other sites then leave without a site
 */
public record Loss(String site, double totalCost, double unservedDemand) implements Serializable {}

package org.varignon.model;

import java.io.Serializable;

/**
 * The share of a customer that one site serves, or that is left unserved.
 *
 * @param site the position in {@link Plan#sites}; -1 for no site
 * @param share of the customer's weight, above 0 and at most 1
 * @param distance from the customer to the site; NaN if there is none
 */
public record CustomerPart(int site, double share, double distance) implements Serializable {}

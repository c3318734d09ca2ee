package org.varignon.io.input;

import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a task needs to read its split.
 *
 * @param siteNumbers the number of each site that customers may name; null while those are unknown
 */
record Reading(Binder binder, @Nullable Map<String, Integer> siteNumbers) implements Serializable {}

/**
 * A separate plan for each group of customers: sorting rows by group, each group's own places, and
 * the order in which groups are solved. It knows nothing of Spark.
 */
@NullMarked
package org.varignon.group;

import org.jspecify.annotations.NullMarked;

/**
 * Opens customers and files of sites, checks every row, and yields batches on the driver or on
 * Spark.
 */
@NullMarked
package org.varignon.io.input;

import org.jspecify.annotations.NullMarked;

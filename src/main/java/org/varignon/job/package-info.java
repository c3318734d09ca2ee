/**
 * The one way from a request to a plan and its folder, for the command line, the data source and
 * the library. It wires reading, packing, the engine and writing, and owns Spark.
 */
@NullMarked
package org.varignon.job;

import org.jspecify.annotations.NullMarked;

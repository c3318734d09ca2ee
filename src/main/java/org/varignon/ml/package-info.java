/** Varignon as a stage of a spark.ml Pipeline: an Estimator, its Model and their summary. */
@NullMarked
package org.varignon.ml;

import org.jspecify.annotations.NullMarked;

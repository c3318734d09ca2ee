/**
 * The papers' iterations, one class each, and the steps that they share. All run through the seam,
 * so each works in memory and on Spark.
 */
@NullMarked
package org.varignon.method;

import org.jspecify.annotations.NullMarked;

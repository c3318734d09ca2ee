/**
 * Customers as a cached RDD of blocks, the jobs that run passes over it, Kryo registration, and an
 * assignment as columns of a Dataset.
 */
@NullMarked
package org.varignon.spark;

import org.jspecify.annotations.NullMarked;

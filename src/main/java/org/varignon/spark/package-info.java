/** Customers as a cached RDD of blocks, the jobs that run passes over it, and Kryo registration. */
@NullMarked
package org.varignon.spark;

import org.jspecify.annotations.NullMarked;

/** The benchmarks behind scripts/benchmark. None of this is in the product's jar. */
package org.varignon.bench;

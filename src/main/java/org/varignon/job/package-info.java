/** One run of a command: it wires reading, packing, the engine and writing, and owns Spark. */
@NullMarked
package org.varignon.job;

import org.jspecify.annotations.NullMarked;

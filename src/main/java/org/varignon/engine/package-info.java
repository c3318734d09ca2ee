/** Wires summary, search, refinement and proof into the commands, free of Spark and of files. */
@NullMarked
package org.varignon.engine;

import org.jspecify.annotations.NullMarked;

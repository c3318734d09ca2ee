/** The output folder, the files that describe a plan, and the checkpoint store. */
@NullMarked
package org.varignon.io.output;

import org.jspecify.annotations.NullMarked;

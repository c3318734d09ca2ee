/** What accompanies one run: its progress, history, time limit and checkpoint. */
@NullMarked
package org.varignon.run;

import org.jspecify.annotations.NullMarked;

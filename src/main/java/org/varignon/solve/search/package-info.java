/** The relocation search, which finds the right arrangement of sites on the summary. */
@NullMarked
package org.varignon.solve.search;

import org.jspecify.annotations.NullMarked;

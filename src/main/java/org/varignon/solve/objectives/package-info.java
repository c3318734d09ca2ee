/** The searches for the most coverage and for the shortest longest trip, without limits. */
@NullMarked
package org.varignon.solve.objectives;

import org.jspecify.annotations.NullMarked;

/** A planner's questions: plans under limits on distance and demand, and the choice of K. */
@NullMarked
package org.varignon.planning;

import org.jspecify.annotations.NullMarked;

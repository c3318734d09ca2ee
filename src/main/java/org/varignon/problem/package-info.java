/**
 * What every solver is given and returns: the customers, where sites may stand, the limits, the
 * objective, and a solution checked against them.
 */
@NullMarked
package org.varignon.problem;

import org.jspecify.annotations.NullMarked;

/** Trips whose costs are routed or looked up, and not measured: road networks and cost matrices. */
@NullMarked
package org.varignon.network;

import org.jspecify.annotations.NullMarked;

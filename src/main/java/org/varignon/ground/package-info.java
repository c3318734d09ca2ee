/** What trips run over: straight lines, or the stops of a road network or a cost matrix. */
@NullMarked
package org.varignon.ground;

import org.jspecify.annotations.NullMarked;

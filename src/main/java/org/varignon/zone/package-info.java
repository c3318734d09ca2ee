/** Where new sites may stand: inside some polygons and outside others. */
@NullMarked
package org.varignon.zone;

import org.jspecify.annotations.NullMarked;

/** Reads OpenStreetMap with GraphHopper, which lives in a class loader of its own. */
@NullMarked
package org.varignon.io.osm;

import org.jspecify.annotations.NullMarked;

/**
 * The home range of Iyigun and Ben-Israel (2011, Section 11): level sets of the joint distance, and
 * the local projection in which latitudes and longitudes are solved.
 */
@NullMarked
package org.varignon.homerange;

import org.jspecify.annotations.NullMarked;

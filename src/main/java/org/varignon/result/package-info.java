/**
 * Everything that a run found, as the writers and the report read it. Coordinates and distances are
 * the user's.
 */
@NullMarked
package org.varignon.result;

import org.jspecify.annotations.NullMarked;

/**
 * The page and the GeoJSON layers that show a plan. The page's template, style and scripts are
 * resources of this package.
 */
@NullMarked
package org.varignon.report;

import org.jspecify.annotations.NullMarked;

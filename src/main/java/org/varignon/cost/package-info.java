/** Cost models: a metric, which measures distance, and a tariff, which prices it. */
@NullMarked
package org.varignon.cost;

import org.jspecify.annotations.NullMarked;

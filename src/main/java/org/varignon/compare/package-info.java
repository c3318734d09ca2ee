/**
 * Stored plans side by side: what each says of itself, whether their costs can be compared, and
 * what changes from the baseline to each of the others.
 */
@NullMarked
package org.varignon.compare;

import org.jspecify.annotations.NullMarked;

/**
 * Any number of customers as some tens of thousands of cells, the same for every order and
 * partitioning of the rows.
 */
@NullMarked
package org.varignon.summary;

import org.jspecify.annotations.NullMarked;

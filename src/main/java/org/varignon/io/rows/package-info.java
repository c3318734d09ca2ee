/** Writes files with a row for each customer: assignments, rejected rows and generated data. */
@NullMarked
package org.varignon.io.rows;

import org.jspecify.annotations.NullMarked;

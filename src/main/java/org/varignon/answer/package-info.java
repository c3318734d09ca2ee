/** The result of a run, as every writer takes it: the tables, the page and the terminal. */
@NullMarked
package org.varignon.answer;

import org.jspecify.annotations.NullMarked;

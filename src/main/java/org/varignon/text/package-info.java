/** How messages show the text of users. */
@NullMarked
package org.varignon.text;

import org.jspecify.annotations.NullMarked;

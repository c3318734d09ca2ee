/** How messages show and order the text of users. */
@NullMarked
package org.varignon.text;

import org.jspecify.annotations.NullMarked;

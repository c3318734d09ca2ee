/** General numerical tools that know nothing of sites or customers. */
@NullMarked
package org.varignon.numeric;

import org.jspecify.annotations.NullMarked;

/** Public, validated value types: what to solve, how, and the plan that comes back. */
@NullMarked
package org.varignon.model;

import org.jspecify.annotations.NullMarked;

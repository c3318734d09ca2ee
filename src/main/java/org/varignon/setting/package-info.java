/**
 * Every setting, declared once. Flags, config keys, help, the summary and the digest of a
 * checkpoint derive from the declarations.
 */
@NullMarked
package org.varignon.setting;

import org.jspecify.annotations.NullMarked;

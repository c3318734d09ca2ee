/** The command line: flags, help, progress, the terminal summary and exit statuses. */
@NullMarked
package org.varignon.cli;

import org.jspecify.annotations.NullMarked;

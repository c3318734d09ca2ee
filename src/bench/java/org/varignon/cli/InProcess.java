package org.varignon.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.varignon.job.Launch;

/**
 * A command that a benchmark ran in its own JVM, which saves starting one for each tiny case.
 *
 * @param messages all that it printed
 */
public record InProcess(int status, String messages) {
  /** Runs a command line. */
  public static InProcess run(List<String> words) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    int status = new Invocation(new Console(out, out, false), Launch.EMBEDDED).run(words);
    return new InProcess(status, text.toString());
  }
}

package org.varignon.crosscheck;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the MIP solver HiGHS finds for an exported model.
 *
 * @param value that of its best solution; infinite if it has none
 * @param proven whether that is the optimum, or it is proven that there is no solution
 */
public record Highs(double value, boolean proven) {
  /** Runs the executable, which leaves its files beside the model. */
  public static Highs solve(String executable, Path model, double seconds) throws IOException {
    Path options = model.resolveSibling("highs.options");
    Path log = model.resolveSibling("highs.out");
    Files.writeString(
        options,
        "mip_rel_gap = 0\nmip_feasibility_tolerance = 1e-8\ntime_limit = " + seconds + "\n");
    new ProcessBuilder(
            executable, "--options_file", "" + options.getFileName(), "" + model.getFileName())
        .directory(model.toAbsolutePath().getParent().toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start()
        .onExit()
        .join();
    String text = Files.readString(log);
    Matcher report = Pattern.compile("Status +(.+)\\R +Primal bound +(\\S+)").matcher(text);
    if (!report.find()) {
      throw new IOException("HiGHS gave no result:\n" + text);
    }
    return new Highs(
        report.group(2).endsWith("inf") ? DrawnNetwork.NONE : Double.parseDouble(report.group(2)),
        report.group(1).matches("Optimal|Infeasible"));
  }
}

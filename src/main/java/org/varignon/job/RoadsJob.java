package org.varignon.job;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.varignon.io.input.RoadFile;
import org.varignon.io.output.OutputFile;
import org.varignon.io.output.Storage;
import org.varignon.model.InvalidInputException;
import org.varignon.network.RoadNetwork;
import org.varignon.report.Figures;
import org.varignon.run.RunListener;
import org.varignon.setting.ImportSettings;
import org.varignon.setting.Options;
import org.varignon.setting.Syntax;

/** Makes a network file from an extract of OpenStreetMap, whole or not at all. */
public record RoadsJob(Options options) {
  /** Writes the file, and returns sentences on what it holds. */
  public List<String> run(Platform platform, RunListener listener) throws IOException {
    String output = options.get(ImportSettings.FILE);
    String vehicle = Syntax.spelling(options.get(ImportSettings.VEHICLE));
    Storage target = platform.storage(output);
    try (var file =
        new ExitGuard<>(() -> OutputFile.open(target, options.get(ImportSettings.OVERWRITE)))) {
      if (target.exists() && !RoadFile.isNetwork(target.path(), platform.cluster().conf())) {
        throw new InvalidInputException(
            target
                + " is not a network file, so --overwrite will not replace it. Give -o a new file.");
      }
      platform.register();
      listener.onProgress("read", Double.NaN, Double.NaN);
      byte[] bytes =
          RoadFile.fromExtract(options.get(ImportSettings.EXTRACT), vehicle, platform.cluster());
      RoadNetwork network = RoadFile.decode(new ByteArrayInputStream(bytes));
      Storage staging = file.get().staging();
      try (OutputStream out = staging.files().create(staging.path(), true)) {
        out.write(bytes);
      }
      file.get().commit();
      int dropped = network.cutOff().length / 2;
      double share = (double) dropped / (dropped + network.nodeCount());
      if (share > 0.2) {
        listener.warn(
            "Only the largest connected part is kept, and "
                + Figures.percent(share)
                + " of the nodes lie outside it. Plan each part from an extract of its own.");
      }
      if (!network.hasFrontage()) {
        listener.warn(
            "It has only motorways, tunnels, bridges and ferry lines, so customers and sites will stand on those.");
      }
      if (network.untimedFerries() > 0) {
        listener.warn(
            "Found %s without a duration, which are taken to run at 6 km/h. For true times, tag them in the extract, as with duration=00:40."
                .formatted(Figures.count(network.untimedFerries(), "ferry line")));
      }
      return List.of(
          "Wrote %s for --vehicle %s: %s, and %s along long roads."
              .formatted(
                  output,
                  vehicle,
                  Figures.count(network.junctions().cardinality(), "junction"),
                  Figures.count(
                      network.nodeCount() - network.junctions().cardinality(), "more node")),
          dropped == 0
              ? "All its roads are connected."
              : "Left out %s (%s) that cannot be reached from the rest and back."
                  .formatted(Figures.count(dropped, "node"), Figures.percent(share)),
          "The roads are from OpenStreetMap, by its contributors, under the ODbL.");
    }
  }
}

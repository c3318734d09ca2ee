package org.varignon.io.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.varignon.io.osm.OsmExtract;
import org.varignon.model.InvalidInputException;
import org.varignon.network.NetworkFormat;
import org.varignon.network.RoadNetwork;

/** Reads roads from a network file, or from OpenStreetMap. */
public final class RoadFile {

  private RoadFile() {}

  /** The network in a file of either kind. That of an extract is for cars. */
  public static RoadNetwork read(String path, Cluster cluster, Remarks remarks) {
    return Failures.naming(
        path,
        () -> {
          InputFile file = only(path, cluster);
          if (isNetwork(file.path(), cluster.conf())) {
            try (InputStream in = open(file.path(), cluster.conf())) {
              RoadNetwork network = decode(in);
              if (!network.hasFrontage()) {
                remarks.note(
                    "--roads "
                        + path
                        + ": It does not say which roads have frontage, so customers and sites may stand on motorways and bridges, and sites get no street names. If it is of version 1, make it again with 'varignon roads'.");
              }
              return network;
            }
          }
          RoadNetwork network = decode(new ByteArrayInputStream(imported(file, "car", cluster)));
          remarks.note(
              "--roads "
                  + path
                  + ": Its roads were read for cars. 'varignon roads' does that once for all runs, and knows other vehicles.");
          return network;
        });
  }

  /** The bytes of the network file for an extract. */
  public static byte[] fromExtract(String path, String vehicle, Cluster cluster) {
    return Failures.naming(
        path,
        () -> {
          InputFile file = only(path, cluster);
          if (isNetwork(file.path(), cluster.conf())) {
            throw new InvalidInputException(
                "It is a network file already. Give it to solve, with --roads.");
          }
          return imported(file, vehicle, cluster);
        });
  }

  /** Whether a file begins as a network file does. */
  public static boolean isNetwork(Path file, Configuration conf) throws IOException {
    try (InputStream in = open(file, conf)) {
      return NetworkFormat.begins(in.readNBytes(NetworkFormat.MAGIC_LENGTH));
    }
  }

  /** The network in a stream that begins as a network file. */
  public static RoadNetwork decode(InputStream in) throws IOException {
    in.skipNBytes(NetworkFormat.MAGIC_LENGTH);
    return NetworkFormat.read(in);
  }

  private static InputFile only(String path, Cluster cluster) throws IOException {
    List<InputFile> files = Listing.of(path, cluster.conf());
    if (files.size() > 1) {
      throw new InvalidInputException(
          "It names several files. Give one; 'osmium merge' joins extracts.");
    }
    return files.get(0);
  }

  private static InputStream open(Path file, Configuration conf) throws IOException {
    return file.getFileSystem(conf).open(file);
  }

  private static byte[] imported(InputFile file, String vehicle, Cluster cluster)
      throws IOException {
    return OsmExtract.networkFile(file.whole(cluster.conf()).localFile().toPath(), vehicle);
  }
}

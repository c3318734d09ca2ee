package org.varignon.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.varignon.job.Launch;

/** Keeps the logs of Spark and Hadoop out of sight, unless they are asked for. */
final class Logging {
  private static final String CONFIGURATION = "log4j2.configurationFile";
  private static final String PROVIDER = "slf4j.provider";

  private Logging() {}

  /** Points Log4j at the launcher's file. It must come before anything logs. */
  static void locate() {
    String folder = System.getProperty("varignon.conf");
    if (folder != null && System.getProperty(CONFIGURATION) == null) {
      Path file = Path.of(folder, "log4j2.properties");
      if (Files.exists(file)) {
        System.setProperty(CONFIGURATION, file.toUri().toString());
      }
    }
  }

  /**
   * Spares the launcher the start-up of Log4j, which is a fifth of a small job. It must come before
   * anything logs, and cannot be undone.
   */
  static void dropUnderLauncher() {
    if (Boolean.getBoolean("varignon.launcher")) {
      System.setProperty(PROVIDER, "org.slf4j.helpers.NOP_FallbackServiceProvider");
      System.setProperty("slf4j.internal.verbosity", "WARN");
    }
  }

  /**
   * Sets the level. Under spark-submit, warnings stay. A cluster's own logging stays as it is: it
   * is all that an operator has.
   */
  static void show(boolean verbose, Launch launch) {
    if (!verbose && launch != Launch.CLUSTER && System.getProperty(PROVIDER) == null) {
      Configurator.setAllLevels("", launch == Launch.CLIENT ? Level.WARN : Level.OFF);
    } else if (verbose && launch == Launch.EMBEDDED) {
      Configurator.setRootLevel(Level.INFO);
    }
  }
}

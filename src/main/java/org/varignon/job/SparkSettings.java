package org.varignon.job;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Spark's settings: our defaults, then the launcher's spark-defaults.conf, then the JVM's own. */
final class SparkSettings {
  private static final String REGISTRATOR_KEY = "spark.kryo.registrator";
  private static final String REGISTRATOR = "org.varignon.spark.VarignonRegistrator";
  private static final Map<String, String> LOOPBACK =
      Map.of("spark.driver.host", "127.0.0.1", "spark.driver.bindAddress", "127.0.0.1");

  private SparkSettings() {}

  static Map<String, String> of(Launch launch, @Nullable String master) throws IOException {
    Map<String, String> settings = new HashMap<>();
    settings.put("spark.app.name", "varignon");
    settings.put("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    if (launch == Launch.EMBEDDED) {
      addEmbedded(settings, master);
    }
    add(System.getProperties(), settings);
    if (master != null) {
      settings.put("spark.master", master);
    }
    settings.merge(
        REGISTRATOR_KEY,
        REGISTRATOR,
        (given, ours) -> given.contains(ours) ? given : given + "," + ours);
    return settings;
  }

  private static void addEmbedded(Map<String, String> settings, @Nullable String master)
      throws IOException {
    settings.put("spark.master", "local[*]");
    settings.put("spark.ui.enabled", "false");
    // Otherwise a task that runs out of memory ends this JVM, before it can say why.
    settings.put("spark.executor.killOnFatalError.depth", "0");
    settings.putAll(LOOPBACK);
    String folder = System.getProperty("varignon.conf");
    if (folder != null && Files.exists(Path.of(folder, "spark-defaults.conf"))) {
      Properties defaults = new Properties();
      try (Reader in = Files.newBufferedReader(Path.of(folder, "spark-defaults.conf"))) {
        defaults.load(in);
      }
      add(defaults, settings);
    }
    if (master != null && !master.startsWith("local")) {
      // Executors on other machines must be able to call back.
      LOOPBACK.forEach(settings::remove);
    }
  }

  private static void add(Properties properties, Map<String, String> settings) {
    for (String key : properties.stringPropertyNames()) {
      if (key.startsWith("spark.")) {
        settings.put(key, properties.getProperty(key).strip());
      }
    }
  }
}

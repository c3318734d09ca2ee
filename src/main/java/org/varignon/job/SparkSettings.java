package org.varignon.job;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.jspecify.annotations.Nullable;

/** Spark's settings: our defaults, then the launcher's spark-defaults.conf, then the JVM's own. */
final class SparkSettings {
  private static final String HADOOP_PREFIX = "spark.hadoop.";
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
    if (launch != Launch.EMBEDDED
        && hasMetastore(settings, Thread.currentThread().getContextClassLoader())) {
      settings.putIfAbsent("spark.sql.catalogImplementation", "hive");
    }
    settings.merge(
        REGISTRATOR_KEY,
        REGISTRATOR,
        (given, ours) -> given.contains(ours) ? given : given + "," + ours);
    return settings;
  }

  /** Hive's classes alone are not enough: with no metastore named, Hive would make an empty one. */
  static boolean hasMetastore(Map<String, String> settings, ClassLoader classes) {
    return classes.getResource("org/apache/spark/sql/hive/HiveSessionStateBuilder.class") != null
        && classes.getResource("org/apache/hadoop/hive/conf/HiveConf.class") != null
        && (classes.getResource("hive-site.xml") != null
            || settings.keySet().stream().anyMatch(key -> key.endsWith(".hive.metastore.uris")));
  }

  static SparkConf asConf(Map<String, String> settings) {
    SparkConf conf = new SparkConf(false);
    settings.forEach(conf::set);
    return conf;
  }

  /**
   * Hadoop's settings as Spark builds them, with S3 keys from the environment. Without such keys
   * the launcher only copies {@code spark.hadoop.*}, which spares a small job the start of Scala.
   */
  static Configuration forHadoop(Launch launch, Map<String, String> settings) {
    if (launch != Launch.EMBEDDED || System.getenv("AWS_ACCESS_KEY_ID") != null) {
      return SparkHadoopUtil.get().newConfiguration(asConf(settings));
    }
    Configuration hadoop = new Configuration();
    settings.forEach(
        (key, value) -> {
          if (key.startsWith(HADOOP_PREFIX)) {
            hadoop.set(key.substring(HADOOP_PREFIX.length()), value);
          }
        });
    return hadoop;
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

package org.varignon.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Submits target/varignon.jar through Spark's own {@code SparkSubmit}. Unless told otherwise it
 * runs two executor JVMs with conf/spark-defaults.conf, and requires Kryo registration.
 */
public final class Submit {
  private static final Path TARGET = Run.PROJECT.resolve("target");

  private final Path folder;
  private final Path jars;
  private final String scalaVersion;
  private final Map<String, String> conf = new LinkedHashMap<>();
  private final List<String> options = new ArrayList<>();
  private final Map<String, String> environment = new LinkedHashMap<>();
  private final List<String> javaOptions = new ArrayList<>(List.of(Run.QUICK_COMPILER));
  private String libraries = "";

  private Submit(Path folder, Path jars, String scalaVersion) {
    this.folder = folder;
    this.jars = jars;
    this.scalaVersion = scalaVersion;
    conf("spark.master", "local-cluster[2,1,1024]");
    conf("spark.kryo.registrationRequired", "true");
    conf("spark.ui.enabled", "false");
    conf("spark.driver.host", "127.0.0.1");
    conf("spark.driver.bindAddress", "127.0.0.1");
    conf("spark.scheduler.minRegisteredResourcesRatio", "1");
    conf("spark.cores.max", "2");
    conf("spark.local.dir", folder.toString());
  }

  /** On the Spark that the project builds against. Work and logs go in {@code folder}. */
  public static Submit onSpark35(Path folder) {
    Submit submit = new Submit(folder, TARGET.resolve("jars"), "2.12");
    Path shared = TARGET.resolve("spark.jsa");
    if (Files.exists(shared)) {
      // See scripts/share-classes. A class path must start as it did when that file was made.
      submit.javaOptions.addAll(List.of("-XX:SharedArchiveFile=" + shared, "-Xlog:cds*=off"));
      submit.conf("spark.executor.extraClassPath", submit.jars + "/*");
    }
    return submit;
  }

  /** On Spark 4 with Scala 2.13. */
  public static Submit onSpark4(Path folder) throws IOException, InterruptedException {
    return new Submit(folder, jarsOf("spark4", folder), "2.13");
  }

  /** The jars that a project in src/it names, which Maven fetches on first use. */
  public static Path jarsOf(String project, Path folder) throws IOException, InterruptedException {
    Path jars = TARGET.resolve(project + "-jars");
    Path complete = TARGET.resolve(project + "-jars.complete");
    if (!Files.exists(complete)) {
      String pom = Run.PROJECT.resolve("src/it/" + project + "/pom.xml").toString();
      String into = "-DoutputDirectory=" + jars;
      MavenLock.holding(
          () -> {
            // Another test may have fetched them while this one waited.
            if (!Files.exists(complete)) {
              Run.in(folder, "mvn", "-B", "-q", "-f", pom, "dependency:copy-dependencies", into)
                  .succeeds();
              Files.createFile(complete);
            }
          });
    }
    return jars;
  }

  /** Sets a Spark property, such as {@code spark.master}. */
  public Submit conf(String key, String value) {
    conf.put(key, value);
    return this;
  }

  /**
   * Lets the JVMs optimise hot code, as they do for users. Only then are vector instructions used.
   */
  public Submit fullyCompiled() {
    javaOptions.remove(Run.QUICK_COMPILER);
    return this;
  }

  /** Runs on the YARN that a folder of Hadoop's settings describes, with these jars added. */
  public Submit onYarn(Path hadoopConf, Path yarnJars) {
    // Off the class path, the client would try Hadoop's default address.
    settingsIn(hadoopConf);
    for (String process : List.of("spark.yarn.appMasterEnv.", "spark.executorEnv.")) {
      conf(process + "JAVA_HOME", System.getProperty("java.home"));
      conf(process + "SPARK_LOCAL_IP", "127.0.0.1");
    }
    conf.remove("spark.local.dir");
    return library(yarnJars)
        .environment("HADOOP_CONF_DIR", hadoopConf.toString())
        .conf("spark.master", "yarn")
        .conf("spark.yarn.jars", "local:" + jars + "/*,local:" + yarnJars + "/*");
  }

  /** Puts a folder of settings on the driver's class path. */
  public Submit settingsIn(Path added) {
    libraries += ":" + added;
    return this;
  }

  /** Sets a variable of the submitting process. */
  public Submit environment(String name, String value) {
    environment.put(name, value);
    return this;
  }

  /** Adds a folder's jars to the driver's class path. */
  public Submit library(Path added) {
    libraries += ":" + added + "/*";
    return this;
  }

  /** Runs the main method of a test class on the driver, with the jar as its library. */
  public Submit mainClass(Class<?> main) throws IOException {
    Path jar = Files.createTempFile(folder, "main", ".jar");
    String entry = main.getName().replace('.', '/') + ".class";
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry(entry));
      Files.copy(TARGET.resolve("test-classes").resolve(entry), out);
    }
    options.addAll(List.of("--class", main.getName(), "--jars", jar.toUri().toString()));
    return this;
  }

  /** Runs Spark's Connect server on a loopback port, with the jar as its library. */
  public Submit connectServer(int port) {
    options.addAll(List.of("--class", "org.apache.spark.sql.connect.service.SparkConnectServer"));
    return conf("spark.connect.grpc.binding.address", "127.0.0.1")
        .conf("spark.connect.grpc.binding.port", "" + port);
  }

  /** Starts the job without waiting for it. Executors are descendants of its process. */
  public Run start(String... arguments) throws IOException {
    Path home = Files.createTempDirectory(folder, "spark-home");
    Files.createSymbolicLink(home.resolve("jars"), jars);
    Files.createFile(home.resolve("RELEASE"));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("@" + Run.PROJECT.resolve("conf/jvm.options"), "-Xmx1g"));
    command.addAll(javaOptions);
    for (String process : List.of("driver", "executor")) {
      conf("spark." + process + ".defaultJavaOptions", String.join(" ", javaOptions));
    }
    command.addAll(List.of("-cp", jars + "/*" + libraries, "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(List.of("--properties-file", Run.PROJECT + "/conf/spark-defaults.conf"));
    conf.forEach((key, value) -> command.addAll(List.of("--conf", key + "=" + value)));
    command.addAll(options);
    command.add(TARGET.resolve("varignon.jar").toString());
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(environment);
    builder.environment().put("SPARK_HOME", home.toString());
    builder.environment().put("SPARK_SCALA_VERSION", scalaVersion);
    return Run.start(builder, folder);
  }
}

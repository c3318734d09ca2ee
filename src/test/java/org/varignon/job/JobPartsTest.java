package org.varignon.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletionException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.Heard;
import org.varignon.fixture.Typed;
import org.varignon.io.input.Input;
import org.varignon.io.input.ReadFlags;
import org.varignon.model.InvalidInputException;

class JobPartsTest {
  private static final String REGISTRATOR = "org.varignon.spark.VarignonRegistrator";

  @TempDir Path folder;
  private final Properties before = (Properties) System.getProperties().clone();

  @AfterEach
  void restoreTheProperties() {
    System.setProperties(before);
  }

  @Test
  void theLaunchIsToldFromTheSystemProperties() {
    assertThat(Launch.detect()).isEqualTo(Launch.EMBEDDED);
    System.setProperty("spark.master", "yarn");
    assertThat(Launch.detect()).isEqualTo(Launch.CLIENT);
    System.setProperty("varignon.launcher", "true");
    assertThat(Launch.detect()).isEqualTo(Launch.EMBEDDED);
  }

  @Test
  void sparksSettingsAreOursThenTheLaunchersFileThenTheJvms() throws IOException {
    Files.writeString(
        folder.resolve("spark-defaults.conf"), "spark.app.name file \nspark.a file\nother file\n");
    System.setProperty("varignon.conf", folder.toString());
    System.setProperty("spark.a", "jvm");
    assertThat(SparkSettings.of(Launch.EMBEDDED, null))
        .containsAllEntriesOf(
            Map.of(
                "spark.app.name",
                "file",
                "spark.a",
                "jvm",
                "spark.master",
                "local[*]",
                "spark.driver.host",
                "127.0.0.1",
                "spark.kryo.registrator",
                REGISTRATOR))
        .doesNotContainKey("other");
    assertThat(SparkSettings.of(Launch.CLIENT, null))
        .containsEntry("spark.app.name", "varignon")
        .doesNotContainKeys("spark.master", "spark.driver.host");
  }

  @Test
  void onlyALocalMasterKeepsTheDriverOnLoopback() throws IOException {
    assertThat(SparkSettings.of(Launch.EMBEDDED, "local[3]"))
        .containsEntry("spark.master", "local[3]")
        .containsKey("spark.driver.bindAddress");
    assertThat(SparkSettings.of(Launch.EMBEDDED, "spark://127.0.0.1:7077"))
        .doesNotContainKey("spark.driver.bindAddress");
  }

  @Test
  void ourRegistratorJoinsTheUsersOnce() throws IOException {
    for (String given : List.of("Mine", "Mine," + REGISTRATOR)) {
      System.setProperty("spark.kryo.registrator", given);
      assertThat(SparkSettings.of(Launch.CLIENT, null))
          .containsEntry("spark.kryo.registrator", "Mine," + REGISTRATOR);
    }
  }

  @Test
  void aPlatformTakesHadoopsSettingsFromSparksAndKnowsWhoChoseSpark() throws IOException {
    System.setProperty("spark.hadoop.some.key", "value");
    assertThat(new Platform(Launch.EMBEDDED, null).cluster().conf().get("some.key"))
        .isEqualTo("value");
    assertThat(
            List.of(
                new Platform(Launch.EMBEDDED, null),
                new Platform(Launch.EMBEDDED, "local"),
                new Platform(Launch.CLIENT, null)))
        .map(Platform::sparkChosen)
        .containsExactly(false, true, true);
  }

  @Test
  void underSparkSubmitHadoopGetsAllThatSparkWouldGiveIt() throws IOException {
    System.setProperty("spark.hive.some.key", "value");
    System.setProperty("spark.buffer.size", "12345");
    var hadoop = new Platform(Launch.CLIENT, null).cluster().conf();
    assertThat(hadoop.get("hive.some.key")).isEqualTo("value");
    assertThat(hadoop.get("io.file.buffer.size")).isEqualTo("12345");
  }

  @Test
  void theDriverOfAKubernetesJobIsInClusterModeThoughStartedAsAClient() {
    System.setProperty("spark.master", "k8s://unused");
    System.setProperty("spark.submit.deployMode", "client");
    assertThat(Launch.detect()).isEqualTo(Launch.CLIENT);
    System.setProperty("spark.kubernetes.submitInDriver", "true");
    assertThat(Launch.detect()).isEqualTo(Launch.CLUSTER);
  }

  @Test
  void hiveIsUsedOnlyWithItsClassesAndAMetastore() throws IOException {
    Map<String, String> named = Map.of("spark.hadoop.hive.metastore.uris", "unused");
    try (var classes = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
      assertThat(SparkSettings.hasMetastore(named, classes)).isFalse();
      for (String name :
          List.of("spark/sql/hive/HiveSessionStateBuilder", "hadoop/hive/conf/HiveConf")) {
        Path file = folder.resolve("org/apache/" + name + ".class");
        Files.createDirectories(file.getParent());
        Files.createFile(file);
      }
      assertThat(SparkSettings.hasMetastore(named, classes)).isTrue();
      assertThat(SparkSettings.hasMetastore(Map.of(), classes)).isFalse();
      Files.createFile(folder.resolve("hive-site.xml"));
      assertThat(SparkSettings.hasMetastore(Map.of(), classes)).isTrue();
    }
  }

  @Test
  void aSmallTextFileIsReadInEitherUnicodeFormAndALargeOneRefused() throws IOException {
    Platform platform = new Platform(Launch.EMBEDDED, null);
    Path file = folder.resolve("text");
    for (var form :
        List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16BE, StandardCharsets.UTF_16LE)) {
      assertThat(
              platform.readText(
                  "--config", Files.writeString(file, "\uFEFFk = \u00e9", form).toString()))
          .endsWith("k = \u00e9");
    }
    assertThat(platform.readText("--config", Files.writeString(file, "").toString())).isEmpty();
    assertThat(platform.readText("--config", Files.write(file, new byte[1 << 20]).toString()))
        .hasSize(1 << 20);
    assertThatThrownBy(
            () ->
                platform.readText(
                    "--config", Files.write(file, new byte[(1 << 20) + 1]).toString()))
        .hasMessageContaining("over 1 MB");
  }

  @Test
  void anInputIsLargeAbove32MegabytesOrOnOneMachineAboveAQuarterOfTheHeap() throws IOException {
    assertLargeAbove(new Platform(Launch.EMBEDDED, "local[2]"), 32 << 20);
    assertLargeAbove(
        new Platform(Launch.EMBEDDED, null),
        Math.min(2L << 30, Runtime.getRuntime().maxMemory() / 4));
  }

  private void assertLargeAbove(Platform platform, long bytes) throws IOException {
    String path = folder.resolve("input" + bytes).toString();
    assertThat(platform.isLarge(path)).isFalse();
    for (int more = 0; more < 2; more++) {
      try (RandomAccessFile file = new RandomAccessFile(path, "rw")) {
        file.setLength(bytes + more);
      }
      assertThat(platform.isLarge(path)).isEqualTo(more > 0);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 17})
  void aStampNoticesAChangeInAnyOfFewOrManyFiles(int files) throws IOException {
    for (int i = 0; i < files; i++) {
      Files.writeString(folder.resolve(i + ".csv"), "x,y\n0,0\n");
    }
    InputStamp stamp =
        InputStamp.of(
            Input.open(
                folder.toString(),
                new ReadFlags().build(),
                new Platform(Launch.EMBEDDED, null).cluster()));
    stamp.checkUnchanged();
    Files.writeString(folder.resolve("1.csv"), "x,y\n0,10\n");
    assertThatThrownBy(stamp::checkUnchanged).hasMessageContaining("1.csv changed during the run");
  }

  @Test
  void backgroundWorkGivesItsResultOrItsOwnFailure() {
    assertThat(new Background<>("test", () -> Thread.currentThread().isDaemon()))
        .matches(Background::succeeds)
        .returns(true, Background::get);
    assertThat(failing(new IOException()).succeeds()).isFalse();
    assertThatThrownBy(failing(new FileNotFoundException())::get)
        .isInstanceOf(UncheckedIOException.class);
    assertThatThrownBy(failing(new InvalidInputException("Bad."))::get)
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(failing(new InterruptedException())::get)
        .isInstanceOf(CompletionException.class);
  }

  private static Background<Object> failing(Exception failure) {
    return new Background<>(
        "test",
        () -> {
          throw failure;
        });
  }

  @Test
  void aStopwatchBooksPhasesThatWereTimedElsewhereToTheMillisecond() {
    Stopwatch clock = new Stopwatch();
    clock.finish("read");
    clock.finish(Map.of("search", 1000.0004), "");
    clock.finish(Map.of("search", 1000.0012), "contours");
    assertThat(clock.seconds().keySet()).containsExactly("read", "search", "contours", "total");
    assertThat(clock.seconds()).containsEntry("search", 2000.002).containsEntry("contours", 0.0);
    assertThat(clock.seconds().get("total")).isBetween(2000.002, 2600.0);
  }

  @Test
  void warningsAreKeptAndPassedOnOnce() {
    Heard heard = new Heard();
    JobListener keeper = new JobListener(heard);
    keeper.warn("Odd.");
    keeper.warn("Odd.");
    assertThat(keeper.warnings()).isEqualTo(heard.warnings).containsExactly("Odd.");
    assertThat(keeper.isCancelled()).isFalse();
    heard.cancelled = true;
    assertThat(keeper.isCancelled()).isTrue();
  }

  @Test
  void aBuildsFingerprintFollowsItsClassesAlone() throws IOException {
    assertThat(fingerprint("code", "one"))
        .isEqualTo(fingerprint("code", "two"))
        .isNotEqualTo(fingerprint("other code", "one"));
    assertThat(Release.build()).isEqualTo("unpackaged");
  }

  private String fingerprint(String code, String manifest) throws IOException {
    Path jar = folder.resolve("some.jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("A.class"));
      out.write(code.getBytes(StandardCharsets.UTF_8));
      out.putNextEntry(new ZipEntry("MANIFEST.MF"));
      out.write(manifest.getBytes(StandardCharsets.UTF_8));
    }
    return Release.fingerprint(jar);
  }

  @Test
  void partitionsGoUpToAMillion() {
    assertThat(request("--partitions 1000000").partitions()).hasValue(1_000_000);
    assertThat(request("").partitions()).isEmpty();
    assertThatThrownBy(() -> request("--partitions 1000001"))
        .hasMessage("--partitions is 1000001. Give a number from 1 to 1000000.");
  }

  private static PlanRequest request(String flags) {
    return new PlanRequest(Typed.options("solve in -o out " + flags), "");
  }
}

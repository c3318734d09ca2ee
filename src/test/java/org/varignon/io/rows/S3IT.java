package org.varignon.io.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.testing.Run;
import org.varignon.testing.Submit;

/** The real S3A connector, against S3Proxy on loopback. */
@Tag("ci")
class S3IT {
  @TempDir static Path folder;
  private static Run server;
  private static int port;

  /** Every address is given, so that no default is ever contacted. */
  static Map<String, String> settings(int endpoint) {
    return Map.of(
        "fs.s3a.endpoint", "http://127.0.0.1:" + endpoint,
        "fs.s3a.endpoint.region", "us-east-1",
        "fs.s3a.path.style.access", "true",
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
        "fs.s3a.fast.upload.buffer", "array",
        "fs.s3a.attempts.maximum", "0",
        "fs.s3a.retry.limit", "0",
        "fs.s3a.change.detection.mode", "none");
  }

  @BeforeAll
  static void startTheServer() throws Exception {
    port = Run.freePort();
    Path properties =
        Files.write(
            folder.resolve("s3proxy.conf"),
            List.of(
                "s3proxy.endpoint=http://127.0.0.1:" + port,
                "s3proxy.authorization=none",
                "s3proxy.ignore-unknown-headers=true",
                "jclouds.provider=transient",
                "jclouds.identity=unused",
                "jclouds.credential=unused"));
    server =
        Run.java(
            folder,
            Map.of(),
            Submit.jarsOf("s3proxy", folder) + "/*",
            "org.gaul.s3proxy.Main",
            "--properties",
            properties.toString());
    server.awaitPort(port);
    var bucket =
        (HttpURLConnection)
            URI.create("http://127.0.0.1:" + port + "/plans").toURL().openConnection();
    bucket.setRequestMethod("PUT");
    assertThat(bucket.getResponseCode()).isEqualTo(200);
  }

  @AfterAll
  static void stopTheServer() {
    server.close();
  }

  @Test
  void aRetriedTaskSucceedsAndAKillAtEachWriteOfTheSwapLeavesAWholePlan() throws Exception {
    String classes =
        "%1$s/test-classes:%1$s/varignon.jar:%1$s/jars/*:%2$s/*"
            .formatted(Run.PROJECT.resolve("target"), Submit.jarsOf("lakes", folder));
    try (Run run = Run.java(folder, Map.of(), classes, S3Scenario.class.getName(), "" + port)) {
      List<String> lines = run.succeeds().stdout().lines().toList();
      assertThat(lines)
          .contains("retried: [header, row]")
          .noneMatch(line -> line.startsWith("failed"));
      assertThat(lines)
          .filteredOn(line -> line.startsWith("swap"))
          .hasSizeGreaterThan(15)
          .containsOnly("swap: old then old", "swap: unmarked then old", "swap: new then new");
    }
  }

  @Test
  void theJobTakesItsKeysFromTheEnvironmentAndReplacesItsPlan() throws Exception {
    Submit submit =
        Submit.onSpark35(folder)
            .library(Submit.jarsOf("lakes", folder))
            .conf("spark.master", "local[2]")
            .environment("AWS_ACCESS_KEY_ID", "unused")
            .environment("AWS_SECRET_ACCESS_KEY", "unused");
    settings(port).forEach((key, value) -> submit.conf("spark.hadoop." + key, value));
    String input = Run.PROJECT.resolve("data-samples/customers.csv").toString();
    for (String k : List.of("2", "3")) {
      try (Run run =
          submit.start(
              "solve",
              input,
              "-k",
              k,
              "--effort",
              "quick",
              "--overwrite",
              "-o",
              "s3a://plans/job")) {
        run.succeeds();
      }
    }
    try (var sites =
        URI.create("http://127.0.0.1:" + port + "/plans/job/sites.csv").toURL().openStream()) {
      assertThat(new String(sites.readAllBytes(), StandardCharsets.UTF_8)).hasLineCount(4);
    }
  }
}

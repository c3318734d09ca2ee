package org.varignon.io.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.varignon.io.output.Contents;
import org.varignon.io.output.OutputFolder;
import org.varignon.io.output.Storage;
import org.varignon.testing.MortalRelay;

/** Runs in a JVM that has the S3A connector, and prints what it finds for {@link S3IT} to check. */
final class S3Scenario {
  private static final List<String> FILES =
      List.of("sites.csv", "summary.json", "assignments/part-0.parquet");

  private S3Scenario() {}

  public static void main(String[] arguments) throws IOException {
    MortalRelay relay = new MortalRelay(Integer.parseInt(arguments[0]));
    Configuration conf = new Configuration();
    S3IT.settings(relay.port()).forEach(conf::set);
    conf.set("fs.s3a.access.key", "unused");
    conf.set("fs.s3a.secret.key", "unused");

    Storage table = Storage.of("s3a://plans/rows.csv", conf);
    PartFiles.csv(
        table.path(),
        List.of("header"),
        1,
        conf,
        parts -> {
          for (int attempt = 0; attempt < 2; attempt++) {
            parts.write(0, conf, out -> out.write("row\n".getBytes(UTF_8)));
          }
        });
    System.out.println("retried: " + read(table).lines().toList());

    boolean died = true;
    for (int writes = 0; died; writes++) {
      Storage plan = Storage.of("s3a://plans/" + writes + "/plan", conf);
      staged(plan, "old").commit();
      OutputFolder folder = staged(plan, "new");
      relay.allow(writes);
      try {
        folder.commit();
      } catch (IOException e) {
        System.out.println(relay.isDead() ? "killed" : "failed: " + e);
      }
      died = relay.isDead();
      relay.allow(Integer.MAX_VALUE);
      String before = stateOf(plan);
      OutputFolder.open(plan, true, Contents.PLAN).close();
      System.out.println("swap: " + before + " then " + stateOf(plan));
    }
    FileSystem.closeAll();
  }

  private static OutputFolder staged(Storage plan, String version) throws IOException {
    OutputFolder folder = OutputFolder.open(plan, true, Contents.PLAN);
    for (String name : FILES) {
      try (Writer out = folder.file(name).writer()) {
        out.write(version + " \"varignon\"");
      }
    }
    return folder;
  }

  /** The versions of the files in a folder that says it is whole. */
  private static String stateOf(Storage plan) throws IOException {
    if (!plan.child("_SUCCESS").exists()) {
      return "unmarked";
    }
    Set<String> versions = new TreeSet<>();
    for (String name : FILES) {
      versions.add(plan.child(name).exists() ? read(plan.child(name)).substring(0, 3) : "missing");
    }
    return String.join("+", versions);
  }

  private static String read(Storage file) throws IOException {
    try (InputStream in = file.files().open(file.path())) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}

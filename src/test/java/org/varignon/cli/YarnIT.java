package org.varignon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.testing.Run;
import org.varignon.testing.Submit;

/** Cluster mode on Hadoop's miniclusters of YARN and HDFS, on loopback. */
@Tag("ci")
class YarnIT {
  @TempDir Path folder;

  @Test
  @Timeout(600)
  void clusterModeWritesTheLaunchersPlanToHdfs() throws Exception {
    Cli.run("solve ? -k 3 --effort quick -o ?", Cli.CUSTOMERS, folder.resolve("local")).succeeds();
    try (MiniDFSCluster hdfs =
            new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile())
                .build();
        MiniYARNCluster yarn = new MiniYARNCluster("yarn", 1, 1, 1)) {
      FileSystem files = hdfs.getFileSystem();
      files.copyFromLocalFile(path(Cli.CUSTOMERS), path("/in.csv"));
      yarn.init(settings(files));
      yarn.start();
      while (yarn.getConfig().get(YarnConfiguration.RM_ADDRESS).endsWith(":0")) {
        Thread.sleep(100);
      }
      Path conf = Files.createDirectory(folder.resolve("conf"));
      for (String name : List.of("core-site.xml", "yarn-site.xml")) {
        try (OutputStream out = Files.newOutputStream(conf.resolve(name))) {
          yarn.getConfig().writeXml(out);
        }
      }
      Submit submit =
          Submit.onSpark35(folder)
              .onYarn(conf, Submit.jarsOf("yarn", folder))
              .conf("spark.submit.deployMode", "cluster")
              .conf("spark.yarn.maxAppAttempts", "1")
              .conf("spark.executor.instances", "1")
              .conf("spark.driver.memory", "600m")
              .conf("spark.executor.memory", "600m");
      try (Run run =
          submit.start(
              "solve",
              "/in.csv",
              "-k",
              "3",
              "--effort",
              "quick",
              "--partitions",
              "2",
              "-o",
              "/plan")) {
        run.succeeds();
      }
      assertThat(files.exists(path("/plan/_SUCCESS"))).isTrue();
      try (InputStream sites = files.open(path("/plan/sites.csv"))) {
        assertThat(withoutSums(new String(sites.readAllBytes(), UTF_8)))
            .hasSize(4)
            .isEqualTo(withoutSums(Files.readString(folder.resolve("local/sites.csv"))));
      }
    }
  }

  /** Sums over other partitions differ in their last digits. */
  private static List<List<String>> withoutSums(String sites) {
    return sites.lines().map(line -> List.of(line.split(",", -1)).subList(0, 5)).toList();
  }

  private static Configuration settings(FileSystem files) {
    Configuration conf = new YarnConfiguration();
    conf.set("fs.defaultFS", files.getUri().toString());
    for (String server : List.of("resourcemanager", "nodemanager", "timeline-service")) {
      conf.set("yarn." + server + ".hostname", "localhost");
      conf.set("yarn." + server + ".bind-host", "127.0.0.1");
    }
    conf.set(
        "yarn.nodemanager.disk-health-checker.max-disk-utilization-per-disk-percentage", "100");
    conf.set("yarn.nodemanager.vmem-check-enabled", "false");
    conf.set("yarn.scheduler.capacity.root.queues", "default");
    conf.set("yarn.scheduler.capacity.root.default.capacity", "100");
    return conf;
  }

  private static org.apache.hadoop.fs.Path path(String name) {
    return new org.apache.hadoop.fs.Path(name);
  }
}

package org.varignon.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.Heard;

class TaskShareTest {
  @Test
  void finishedTasksAreAShareThatNeverFallsAndEndsWithThePhase() throws Exception {
    Heard heard = new Heard();
    SparkConf conf =
        new SparkConf().setMaster("local[1]").setAppName("shares").set("spark.ui.enabled", "false");
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      TaskShare share = new TaskShare(spark.sc(), heard, "read");
      for (int tasks : new int[] {1, 4, 3}) {
        spark.parallelize(List.of(1), tasks).count();
      }
      spark.sc().listenerBus().waitUntilEmpty();
      share.close();
      spark.parallelize(List.of(1), 5).count();
      spark.sc().listenerBus().waitUntilEmpty();
    }
    assertThat(heard.updates)
        .extracting(Heard.Update::fraction)
        .containsExactly(0.25, 0.5, 0.75, 1.0, 1.0, 1.0, 1.0);
    assertThat(heard.phases()).containsExactly("read");
  }
}

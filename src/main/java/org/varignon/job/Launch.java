package org.varignon.job;

/** How this JVM was started. */
public enum Launch {
  /** By the launcher, or by plain {@code java}: the job brings up its own Spark. */
  EMBEDDED,
  /** By spark-submit, with the driver in the submitting process. */
  CLIENT,
  /** By a cluster manager, which expects a SparkContext, and reads a return as success. */
  CLUSTER;

  /** Tells from the system properties that the launcher and spark-submit set. */
  public static Launch detect() {
    if (Boolean.getBoolean("varignon.launcher") || System.getProperty("spark.master") == null) {
      return EMBEDDED;
    }
    // Kubernetes starts the driver of a cluster-mode job with --deploy-mode client.
    boolean inPod = Boolean.getBoolean("spark.kubernetes.submitInDriver");
    return inPod || "cluster".equals(System.getProperty("spark.submit.deployMode"))
        ? CLUSTER
        : CLIENT;
  }
}

package org.varignon.spark;

import java.io.Serializable;
import java.util.IdentityHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.varignon.kernel.Shared;

/** The values that a run's tasks share. Each is broadcast once, and stays until the run ends. */
final class Broadcasts {
  private final JavaSparkContext spark;
  private final IdentityHashMap<Serializable, Broadcast<byte[]>> sent = new IdentityHashMap<>();

  Broadcasts(JavaSparkContext spark) {
    this.spark = spark;
  }

  @SuppressWarnings("unchecked") // The bytes were written from the value.
  synchronized <T extends Serializable> Shared<T> share(T value) {
    Broadcast<byte[]> bytes = sent.computeIfAbsent(value, key -> spark.broadcast(Wire.write(key)));
    return () -> (T) Wire.readShared(bytes.value());
  }

  synchronized void release() {
    if (!spark.sc().isStopped()) {
      sent.values().forEach(Broadcast::destroy);
    }
    sent.clear();
  }
}

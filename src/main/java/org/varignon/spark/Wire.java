package org.varignon.spark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.commons.lang3.SerializationUtils;

/**
 * Passes, tasks and results travel as Java-serialised bytes. Many are records, which Spark's Kryo
 * cannot write, and bytes need no registration under any serializer.
 */
public final class Wire {
  /** Arrays are compared by identity, so an entry lasts as long as its broadcast's bytes do. */
  private static final Map<byte[], Object> SHARED = new WeakHashMap<>();

  private Wire() {}

  /**
   * Reads a broadcast pass or task once for all the threads of an executor, which do not change it.
   */
  static Object readShared(byte[] bytes) {
    synchronized (SHARED) {
      return SHARED.computeIfAbsent(bytes, Wire::read);
    }
  }

  static byte[] write(Serializable value) {
    return SerializationUtils.serialize(value);
  }

  /** Reading here, and not in a library, resolves classes with the loader of the product's jar. */
  public static Object read(byte[] bytes) {
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(
          "A message between the driver and an executor cannot be read."
              + " Check that both run the same Varignon jar.",
          e);
    }
  }
}

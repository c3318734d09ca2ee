package org.varignon.spark;

import com.esotericsoftware.kryo.Kryo;
import java.math.BigDecimal;
import org.apache.spark.serializer.KryoRegistrator;
import org.apache.spark.util.io.ChunkedByteBuffer;

/**
 * Registers what Varignon's jobs send through Kryo. Name it in {@code spark.kryo.registrator}.
 * Passes and their results need no entry, for they travel as bytes.
 */
public final class VarignonRegistrator implements KryoRegistrator {
  @Override
  public void registerClasses(Kryo kryo) {
    kryo.register(StoredBlock.class);
    kryo.register(StoredBlock[].class);
    kryo.register(Object[].class);
    kryo.register(byte[][].class);
    kryo.register(BigDecimal.class);
    // Spark SQL sends the rows of a table of sites in this, and Spark 3.5 does not register it.
    kryo.register(ChunkedByteBuffer[].class);
  }
}

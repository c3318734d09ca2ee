package org.varignon.spark;

import com.esotericsoftware.kryo.Kryo;
import java.math.BigDecimal;
import org.apache.spark.serializer.KryoRegistrator;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.execution.columnar.DefaultCachedBatch;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.unsafe.types.UTF8String;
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
    // Nor these, in which it caches a DataFrame and the ranges of its columns.
    kryo.register(DefaultCachedBatch.class);
    kryo.register(GenericInternalRow.class);
    kryo.register(UTF8String.class);
    kryo.register(Decimal.class);
    kryo.register(StoredGroups.class);
    kryo.register(StoredGroups[].class);
  }
}

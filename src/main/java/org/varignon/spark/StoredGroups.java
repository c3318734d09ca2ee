package org.varignon.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.Serializable;
import org.varignon.group.GroupedBatch;

/**
 * A batch of groups as Spark caches and spills it. Like a {@link StoredBlock}, it names its own
 * serializer.
 */
@DefaultSerializer(StoredGroups.Format.class)
final class StoredGroups implements Serializable {
  private static final long serialVersionUID = 1L;

  private final GroupedBatch batch;

  StoredGroups(GroupedBatch batch) {
    this.batch = batch;
  }

  GroupedBatch batch() {
    return batch;
  }

  /** Kryo cannot write a record, so it gets bytes. Kryo needs this class public. */
  public static final class Format extends Serializer<StoredGroups> {
    @Override
    public void write(Kryo kryo, Output out, StoredGroups stored) {
      byte[] bytes = Wire.write(stored.batch);
      out.writeInt(bytes.length);
      out.writeBytes(bytes);
    }

    @Override
    public StoredGroups read(Kryo kryo, Input in, Class<StoredGroups> type) {
      return new StoredGroups((GroupedBatch) Wire.read(in.readBytes(in.readInt())));
    }
  }
}

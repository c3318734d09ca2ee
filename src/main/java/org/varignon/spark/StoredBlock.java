package org.varignon.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.varignon.kernel.Block;

/**
 * A block as Spark caches, spills and shuffles it. Kryo cannot write a record, and this class names
 * its own serializer, so a session that uses Kryo needs no registrator unless it requires one.
 */
@DefaultSerializer(StoredBlock.Format.class)
final class StoredBlock implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Block block;

  StoredBlock(Block block) {
    this.block = block;
  }

  Block block() {
    return block;
  }

  /** Copies arrays in bulk: a spilled block is read again at every pass. Kryo needs it public. */
  public static final class Format extends Serializer<StoredBlock> {
    private static final int CHUNK_VALUES = 1 << 12;

    private final ByteBuffer chunk =
        ByteBuffer.allocate(CHUNK_VALUES * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);

    @Override
    public void write(Kryo kryo, Output out, StoredBlock stored) {
      Block block = stored.block;
      out.writeInt(block.dimension());
      for (double[] column : block.columns()) {
        put(out, column);
      }
      put(out, block.weights());
      put(out, block.loads());
      out.writeLong(block.firstRow());
      put(out, block.rows());
      put(out, block.segments());
      put(out, block.kinds());
      put(out, block.nodes());
      put(out, block.boxes());
      out.writeString(block.scenario());
    }

    @Override
    public StoredBlock read(Kryo kryo, Input in, Class<StoredBlock> type) {
      double[][] columns = new double[in.readInt()][];
      Arrays.setAll(columns, axis -> doubles(in));
      return new StoredBlock(
          new Block(
              columns,
              doubles(in),
              doubles(in),
              in.readLong(),
              ints(in),
              ints(in),
              ints(in),
              ints(in),
              doubles(in),
              in.readString()));
    }

    private void put(Output out, double[] values) {
      out.writeInt(values.length);
      for (int at = 0; at < values.length; at += CHUNK_VALUES) {
        int count = Math.min(CHUNK_VALUES, values.length - at);
        chunk.asDoubleBuffer().put(values, at, count);
        out.writeBytes(chunk.array(), 0, count * Double.BYTES);
      }
    }

    private void put(Output out, int[] values) {
      out.writeInt(values.length);
      for (int at = 0; at < values.length; at += CHUNK_VALUES) {
        int count = Math.min(CHUNK_VALUES, values.length - at);
        chunk.asIntBuffer().put(values, at, count);
        out.writeBytes(chunk.array(), 0, count * Integer.BYTES);
      }
    }

    private double[] doubles(Input in) {
      double[] values = new double[in.readInt()];
      for (int at = 0; at < values.length; at += CHUNK_VALUES) {
        int count = Math.min(CHUNK_VALUES, values.length - at);
        in.readBytes(chunk.array(), 0, count * Double.BYTES);
        chunk.asDoubleBuffer().get(values, at, count);
      }
      return values;
    }

    private int[] ints(Input in) {
      int[] values = new int[in.readInt()];
      for (int at = 0; at < values.length; at += CHUNK_VALUES) {
        int count = Math.min(CHUNK_VALUES, values.length - at);
        in.readBytes(chunk.array(), 0, count * Integer.BYTES);
        chunk.asIntBuffer().get(values, at, count);
      }
      return values;
    }
  }
}

package org.varignon.io.input.format;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.gis.WellKnown;

/** One column of a row group, decoded a batch of values at a time. */
final class ParquetColumn {
  static final int BATCH_SIZE = 4096;

  private final ColumnDescriptor column;
  private final PrimitiveTypeName type;
  private final @Nullable LogicalTypeAnnotation logicalType;
  private final boolean whole;
  private final boolean wholeShapes;
  private final PageCursor cells;
  private final double[] numbers = new double[BATCH_SIZE];
  private final long[] integers = new long[BATCH_SIZE];
  private final @Nullable String[] texts = new String[BATCH_SIZE];

  /** With {@code wholeShapes}, well-known binary reads as the text of its whole geometry. */
  ParquetColumn(ColumnDescriptor column, PageReader pages, boolean wholeShapes) throws IOException {
    this.wholeShapes = wholeShapes;
    this.column = column;
    type = column.getPrimitiveType().getPrimitiveTypeName();
    logicalType = column.getPrimitiveType().getLogicalTypeAnnotation();
    whole = holdsIntegers(column);
    cells = new PageCursor(column, pages);
  }

  static boolean holdsIntegers(ColumnDescriptor column) {
    PrimitiveTypeName type = column.getPrimitiveType().getPrimitiveTypeName();
    LogicalTypeAnnotation logicalType = column.getPrimitiveType().getLogicalTypeAnnotation();
    return (type == PrimitiveTypeName.INT32 || type == PrimitiveTypeName.INT64)
        && (logicalType == null
            || (logicalType instanceof IntLogicalTypeAnnotation i && i.isSigned()));
  }

  static boolean holdsNumbers(ColumnDescriptor column) {
    PrimitiveTypeName type = column.getPrimitiveType().getPrimitiveTypeName();
    LogicalTypeAnnotation logicalType = column.getPrimitiveType().getLogicalTypeAnnotation();
    return type == PrimitiveTypeName.DOUBLE
        || type == PrimitiveTypeName.FLOAT
        || logicalType instanceof DecimalLogicalTypeAnnotation
        || logicalType instanceof IntLogicalTypeAnnotation
        || holdsIntegers(column);
  }

  /** The part of a schema that holds these columns. */
  static MessageType projection(MessageType schema, List<ColumnDescriptor> columns) {
    MessageType projection = new MessageType(schema.getName(), new ArrayList<>());
    for (ColumnDescriptor column : columns) {
      String[] path = column.getPath();
      Type field = column.getPrimitiveType();
      for (int depth = path.length - 1; depth > 0; depth--) {
        field = schema.getType(Arrays.copyOf(path, depth)).asGroupType().withNewFields(field);
      }
      projection = projection.union(new MessageType(schema.getName(), field));
    }
    return projection;
  }

  /** Decodes the next values. */
  void decode(int count) throws IOException {
    Arrays.fill(texts, null);
    int done = 0;
    while (done < count && (whole || type == PrimitiveTypeName.DOUBLE)) {
      ByteBuffer run = cells.nextPlain(count - done);
      if (run == null) {
        break;
      }
      done += copy(run, done);
    }
    decodeEach(done, count);
  }

  private int copy(ByteBuffer run, int at) {
    int count = run.remaining() / Long.BYTES;
    if (whole) {
      run.asLongBuffer().get(integers, at, count);
      for (int i = at; i < at + count; i++) {
        numbers[i] = (double) integers[i];
      }
    } else {
      run.asDoubleBuffer().get(numbers, at, count);
    }
    return count;
  }

  private void decodeEach(int from, int to) throws IOException {
    for (int i = from; i < to; i++) {
      ValuesReader reader = cells.next();
      if (reader == null) {
        numbers[i] = Double.NaN;
        integers[i] = Rows.NO_INTEGER;
        texts[i] = "";
      } else if (type == PrimitiveTypeName.DOUBLE) {
        numbers[i] = reader.readDouble();
      } else if (whole) {
        integers[i] = type == PrimitiveTypeName.INT64 ? reader.readLong() : reader.readInteger();
        numbers[i] = (double) integers[i];
      } else if (type == PrimitiveTypeName.FLOAT) {
        numbers[i] = reader.readFloat();
      } else {
        Object value = otherValue(reader);
        numbers[i] = value instanceof BigDecimal decimal ? decimal.doubleValue() : Double.NaN;
        texts[i] = value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
      }
    }
  }

  private Object otherValue(ValuesReader reader) {
    if (type == PrimitiveTypeName.BOOLEAN) {
      return reader.readBoolean();
    } else if (type != PrimitiveTypeName.INT32 && type != PrimitiveTypeName.INT64) {
      return binaryValue(reader.readBytes());
    }
    boolean wide = type == PrimitiveTypeName.INT64;
    long value = wide ? reader.readLong() : reader.readInteger();
    if (logicalType instanceof DecimalLogicalTypeAnnotation decimal) {
      return BigDecimal.valueOf(value, decimal.getScale());
    } else if (logicalType instanceof IntLogicalTypeAnnotation) {
      return new BigDecimal(Long.toUnsignedString(wide ? value : value & 0xffffffffL));
    }
    return wide
        ? column.getPrimitiveType().stringifier().stringify(value)
        : column.getPrimitiveType().stringifier().stringify((int) value);
  }

  private Object binaryValue(Binary value) {
    ByteBuffer bytes = value.toByteBuffer().slice();
    if (logicalType instanceof DecimalLogicalTypeAnnotation decimal) {
      return new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale());
    } else if (logicalType instanceof UUIDLogicalTypeAnnotation) {
      return new UUID(bytes.getLong(0), bytes.getLong(8));
    }
    String shape = logicalType == null ? WellKnown.textOf(value.getBytes(), wholeShapes) : null;
    return shape != null ? shape : value.toStringUsingUTF8().strip();
  }

  double number(int at) {
    return numbers[at];
  }

  long integer(int at) {
    return integers[at];
  }

  String text(int at) {
    String text = texts[at];
    return text != null ? text : whole ? Long.toString(integers[at]) : Double.toString(numbers[at]);
  }
}

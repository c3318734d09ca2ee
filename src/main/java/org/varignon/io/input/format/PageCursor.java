package org.varignon.io.input.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the pages of a column without repetition. Parquet's own column reader takes plain
 * numbers from a stream byte by byte, which would be most of the cost of a scan.
 */
final class PageCursor {
  private final ColumnDescriptor column;
  private final PageReader pages;
  private final @Nullable Dictionary dictionary;
  private final int presentLevel;
  private Levels levels = () -> 0;
  private ValuesReader values = new PlainNumbers();
  private int leftInPage;

  PageCursor(ColumnDescriptor column, PageReader pages) throws IOException {
    this.column = column;
    this.pages = pages;
    presentLevel = column.getMaxDefinitionLevel();
    DictionaryPage page = pages.readDictionaryPage();
    dictionary = page == null ? null : page.getEncoding().initDictionary(column, page);
  }

  private interface Levels {
    int next() throws IOException;
  }

  /** Moves to the next cell. Returns the reader from which to take its value, or null for none. */
  @Nullable ValuesReader next() throws IOException {
    while (leftInPage == 0) {
      open(pages.readPage());
    }
    leftInPage--;
    return presentLevel == 0 || levels.next() == presentLevel ? values : null;
  }

  /**
   * Reads the next cells in one go, if they are plain doubles or longs with no null among them, as
   * the bits of their values.
   *
   * @return those bits, for at most {@code most} cells; null if the next cell is not of that kind
   */
  @Nullable ByteBuffer nextPlain(int most) throws IOException {
    while (leftInPage == 0) {
      open(pages.readPage());
    }
    if (!(values instanceof PlainNumbers plain) || !plain.hasNoNulls) {
      return null;
    }
    int count = Math.min(most, leftInPage);
    leftInPage -= count;
    ByteBuffer run =
        plain
            .bytes
            .slice(plain.bytes.position(), count * Long.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    plain.bytes.position(plain.bytes.position() + run.limit());
    return run;
  }

  private void open(@Nullable DataPage page) throws IOException {
    if (page instanceof DataPageV1 first) {
      leftInPage = first.getValueCount();
      ByteBufferInputStream in = first.getBytes().toInputStream();
      if (presentLevel > 0) {
        ValuesReader reader =
            first.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
        reader.initFromPage(leftInPage, in);
        levels = reader::readInteger;
      }
      openValues(first.getValueEncoding(), in);
    } else if (page instanceof DataPageV2 second) {
      leftInPage = second.getValueCount();
      if (presentLevel > 0) {
        int bits = BytesUtils.getWidthFromMaxInt(presentLevel);
        levels =
            new RunLengthBitPackingHybridDecoder(bits, second.getDefinitionLevels().toInputStream())
                ::readInt;
      }
      openValues(second.getDataEncoding(), second.getData().toInputStream());
    } else {
      throw new ParquetDecodingException("A column has fewer values than its row group");
    }
  }

  private void openValues(Encoding encoding, ByteBufferInputStream in) throws IOException {
    PrimitiveTypeName type = column.getPrimitiveType().getPrimitiveTypeName();
    if (encoding.usesDictionary()) {
      values = encoding.getDictionaryBasedValuesReader(column, ValuesType.VALUES, dictionary);
    } else if (encoding == Encoding.PLAIN
        && (type == PrimitiveTypeName.DOUBLE || type == PrimitiveTypeName.INT64)) {
      values = new PlainNumbers();
    } else {
      values = encoding.getValuesReader(column, ValuesType.VALUES);
    }
    values.initFromPage(leftInPage, in);
  }

  /** Eight bytes to a value, least significant first. */
  private static final class PlainNumbers extends ValuesReader {
    private ByteBuffer bytes = ByteBuffer.allocate(0);
    private boolean hasNoNulls;

    @Override
    public void initFromPage(int count, ByteBufferInputStream in) throws IOException {
      bytes = in.slice(in.available()).order(ByteOrder.LITTLE_ENDIAN);
      hasNoNulls = bytes.remaining() == (long) count * Long.BYTES;
    }

    @Override
    public double readDouble() {
      return bytes.getDouble();
    }

    @Override
    public long readLong() {
      return bytes.getLong();
    }

    @Override
    public void skip() {
      bytes.getLong();
    }
  }
}

package org.deadbeat.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * A tagged element of a MAT file, as a stream of its content, which may be further elements. No
 * size that a file states is trusted: an element ends within its parent, or reading it fails.
 */
final class MatElement extends InputStream {
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;

  private static final int LONGEST_TEXT = 1 << 20;

  private final InputStream source;
  private final ByteOrder order;
  private final int type;
  private final long size;
  private final int padding;
  private long left;
  private @Nullable MatElement child;

  private MatElement(InputStream source, ByteOrder order, int type, long size, int padding) {
    this.source = source;
    this.order = order;
    this.type = type;
    this.size = size;
    this.padding = padding;
    this.left = size;
  }

  /** A stream of elements, of at most this many bytes. */
  static MatElement sequence(InputStream source, ByteOrder order, long size) {
    return new MatElement(source, order, 0, size, 0);
  }

  int type() {
    return type;
  }

  long size() {
    return size;
  }

  /** Whether another element follows. Passes over what is unread of the one before. */
  boolean hasNext() throws IOException {
    if (child != null) {
      skipNBytes(child.left);
      skipNBytes(Math.min(child.padding, left));
      child = null;
    }
    return left > 0;
  }

  /** The next element inside this one. */
  MatElement next() throws IOException {
    check(hasNext());
    long tag = word();
    // Up to four bytes of content share the tag's eight.
    boolean small = tag >> 16 != 0;
    int kind = (int) (tag & 0xFFFF);
    long bytes = small ? tag >> 16 : word();
    check(bytes <= left && (!small || bytes <= 4));
    long spare = small ? 4 - bytes : -bytes & 7;
    child = new MatElement(this, order, kind, bytes, kind == COMPRESSED ? 0 : (int) spare);
    return child;
  }

  private long word() throws IOException {
    return (long) NumberType.UINT32.read(this, order, 1)[0];
  }

  /** The content as numbers of the type in the tag. */
  double[] numbers() throws IOException {
    return numbers(
        switch (type) {
          case 1 -> NumberType.INT8;
          case 2 -> NumberType.UINT8;
          case 3 -> NumberType.INT16;
          case 4 -> NumberType.UINT16;
          case 5 -> NumberType.INT32;
          case 6 -> NumberType.UINT32;
          case 7 -> NumberType.FLOAT32;
          case 9 -> NumberType.FLOAT64;
          case 12 -> NumberType.INT64;
          case 13 -> NumberType.UINT64;
          default -> throw new IOException("not numbers");
        });
  }

  double[] numbers(NumberType stored) throws IOException {
    long count = size / stored.bytes();
    // A sparse matrix has one more start than it has columns.
    check(size % stored.bytes() == 0 && count <= DataFiles.MOST_ELEMENTS + 1);
    return stored.read(this, order, (int) count);
  }

  byte[] textBytes() throws IOException {
    check(size <= LONGEST_TEXT);
    return readAllBytes();
  }

  String text() throws IOException {
    return new String(textBytes(), UTF_8);
  }

  /** Reads to the end, which a compressed variable needs for its checksum. */
  void drain() throws IOException {
    transferTo(OutputStream.nullOutputStream());
  }

  static void check(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("not laid out as a MAT file");
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    DataFiles.checkCancelled();
    if (length == 0 || left == 0) {
      return length == 0 ? 0 : -1;
    }
    int count = source.read(buffer, offset, (int) Math.min(length, left));
    if (count < 0) {
      throw new EOFException();
    }
    left -= count;
    return count;
  }

  @Override
  public long skip(long bytes) throws IOException {
    DataFiles.checkCancelled();
    long count = source.skip(Math.min(Math.min(bytes, left), 1 << 20));
    left -= count;
    return count;
  }
}

package org.deadbeat.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.deadbeat.core.Matrix;

/** A variable or a field in a MAT file. Its header is read at once, and its value on request. */
final class MatArray {
  private static final int CELL = 1;
  private static final int STRUCTURE = 2;
  private static final int OBJECT = 3;
  private static final int CHARACTERS = 4;
  private static final int SPARSE = 5;
  private static final int FUNCTION = 16;

  /** An object of a {@code classdef}, as the Control System Toolbox's models are. */
  private static final int OPAQUE = 17;

  private static final int LOGICAL = 0x200;
  private static final int COMPLEX = 0x800;

  private final MatElement content;
  private final int flags;
  private final int kind;
  private final long[] size;
  private final String name;

  MatArray(MatElement content) throws IOException {
    MatElement.check(content.type() == MatElement.MATRIX);
    this.content = content;
    long[] words = whole(content.next());
    MatElement.check(words.length == 2);
    flags = (int) words[0];
    kind = flags & 0xFF;
    size = kind == OPAQUE ? new long[] {1, 1} : whole(content.next());
    name = content.next().text();
    MatElement.check(size.length >= 2 && kind >= CELL && kind <= OPAQUE + 1);
  }

  private static long[] whole(MatElement element) throws IOException {
    return Arrays.stream(element.numbers()).mapToLong(number -> (long) number).toArray();
  }

  String name() {
    return name;
  }

  boolean isOpaque() {
    return kind == OPAQUE;
  }

  boolean isStructure() {
    return kind == STRUCTURE;
  }

  /** A field of this structure. What comes before it in the file is passed over. */
  MatArray field(String field, String what) throws IOException, DataException {
    refuseObject(what);
    if (!isStructure() || Arrays.stream(size).anyMatch(length -> length != 1)) {
      throw Variables.notAStructure(what, field);
    }
    long[] width = whole(content.next());
    byte[] packed = content.next().textBytes();
    MatElement.check(width.length == 1 && (width[0] > 0 || packed.length == 0));
    List<String> names = new ArrayList<>();
    for (long at = 0; at + width[0] <= packed.length && width[0] > 0; at += width[0]) {
      String padded = new String(packed, (int) at, (int) width[0], UTF_8) + '\0';
      names.add(padded.substring(0, padded.indexOf('\0')));
    }
    for (int before = Variables.chooseField(names, field, what); before > 0; before--) {
      content.next();
    }
    MatElement value = content.next();
    if (value.size() == 0) {
      throw Variables.empty(Variables.field(field, what));
    }
    return new MatArray(value);
  }

  /** The value of an array that is no structure. */
  Matrix matrix(String what) throws IOException, DataException {
    refuseObject(what);
    switch (kind) {
      case CELL -> throw Variables.notAMatrix(what, "a cell array");
      case CHARACTERS -> throw Variables.notAMatrix(what, "text");
      case FUNCTION, OPAQUE + 1 -> throw Variables.notAMatrix(what, "an object");
      default -> Variables.checkShape(size, what);
    }
    if ((flags & COMPLEX) != 0) {
      throw Variables.notAMatrix(what, "complex");
    }
    int rows = (int) size[0];
    int columns = (int) size[1];
    double[] values = kind == SPARSE ? scattered(rows, columns) : content.next().numbers();
    MatElement.check(values.length == rows * columns);
    return Matrix.generate(rows, columns, (i, j) -> values[j * rows + i]);
  }

  private void refuseObject(String what) throws IOException, DataException {
    if (kind == OPAQUE) {
      // The object system, such as MCOS or java, is named before the class.
      content.next();
    }
    if (kind == OPAQUE || kind == OBJECT) {
      throw Variables.object(what, content.next().text(), name);
    }
  }

  /** Compressed sparse columns: the row of each entry, the start of each column, the entries. */
  private double[] scattered(int rows, int columns) throws IOException {
    long[] rowOf = whole(content.next());
    long[] starts = whole(content.next());
    MatElement.check(starts.length == columns + 1 && starts[0] == 0);
    double[] values = new double[rows * columns];
    long count = starts[columns];
    if (count == 0) {
      return values;
    }
    MatElement stored = content.next();
    // MATLAB tags logical entries as doubles, and writes a byte for each.
    boolean bytes = (flags & LOGICAL) != 0 && stored.size() < Double.BYTES * count;
    double[] entries = bytes ? stored.numbers(NumberType.UINT8) : stored.numbers();
    MatElement.check(count <= Math.min(rowOf.length, entries.length));
    for (int j = 0; j < columns; j++) {
      MatElement.check(starts[j] <= starts[j + 1] && starts[j + 1] <= count);
      for (int k = (int) starts[j]; k < starts[j + 1]; k++) {
        MatElement.check(rowOf[k] >= 0 && rowOf[k] < rows);
        values[j * rows + (int) rowOf[k]] += entries[k];
      }
    }
    return values;
  }
}

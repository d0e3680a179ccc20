package org.deadbeat.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deadbeat.core.Matrix;

/** Reads the Matrix Market exchange format: all entries by column, or a list of coordinates. */
final class MatrixMarketFiles {
  private static final Pattern BANNER = Pattern.compile("(?i)%MatrixMarket|%% MatrixMarket");
  private static final Pattern HEADER =
      Pattern.compile(
          "%%? ?matrixmarket\\s+matrix\\s+(array|coordinate)"
              + "\\s+(real|double|integer|unsigned-integer|pattern|complex)"
              + "\\s+(general|symmetric|skew-symmetric|hermitian)");

  private final TextLines lines;
  private final double[][] entries;

  /** What an entry is multiplied by across the diagonal; 0 if the file lists both triangles. */
  private final int mirror;

  private MatrixMarketFiles(TextLines lines, int rows, int columns, int mirror) {
    this.lines = lines;
    this.entries = new double[rows][columns];
    this.mirror = mirror;
  }

  static boolean recognises(String sample) {
    return BANNER.matcher(sample).find();
  }

  static Matrix read(Path path, Encoding encoding, String file) throws IOException, DataException {
    try (TextLines lines =
        new TextLines(path, encoding, file, "Mend it, or save it again with mmwrite.")) {
      Matcher header = header(lines);
      if (header.group(2).equals("complex")) {
        throw Variables.notAMatrix(file, "complex");
      }
      boolean dense = header.group(1).equals("array");
      String symmetry = header.group(3);
      int mirror = symmetry.equals("general") ? 0 : symmetry.startsWith("skew") ? -1 : 1;
      double[] size = lines.numbers(dense ? 2 : 3);
      if (Arrays.stream(size).anyMatch(number -> number < 0 || number % 1 != 0)
          || (mirror != 0 && size[0] != size[1])) {
        throw lines.fault("is not the size of a " + symmetry + " matrix");
      }
      Variables.checkShape(new long[] {(long) size[0], (long) size[1]}, file);
      MatrixMarketFiles matrix = new MatrixMarketFiles(lines, (int) size[0], (int) size[1], mirror);
      if (dense) {
        matrix.readColumns();
      } else {
        matrix.readCoordinates((long) size[2], header.group(2).equals("pattern"));
      }
      if (lines.nextData() != null) {
        throw lines.fault("holds more entries than the file's size line allows");
      }
      return Variables.checkFinite(Matrix.of(matrix.entries), file);
    }
  }

  private static Matcher header(TextLines lines) throws IOException, DataException {
    String line = lines.next();
    while (line != null && line.startsWith("%") && !recognises(line)) {
      line = lines.next();
    }
    Matcher header = HEADER.matcher(line == null ? "" : line.toLowerCase(Locale.ROOT));
    if (!header.matches()) {
      throw lines.fault("is no header such as '%%MatrixMarket matrix coordinate real general'");
    }
    return header;
  }

  private void readColumns() throws IOException, DataException {
    for (int j = 0; j < entries[0].length; j++) {
      int first = mirror == 0 ? 0 : mirror > 0 ? j : j + 1;
      for (int i = first; i < entries.length; i++) {
        put(i, j, lines.numbers(1)[0]);
      }
    }
  }

  /** Entries for one place add up, as they do in MATLAB and SciPy. */
  private void readCoordinates(long count, boolean ones) throws IOException, DataException {
    int columns = entries[0].length;
    BitSet listed = new BitSet();
    for (long k = 0; k < count; k++) {
      double[] entry = lines.numbers(ones ? 2 : 3);
      int i = lines.index(entry[0], entries.length);
      int j = lines.index(entry[1], columns);
      double value = ones ? 1 : entry[2];
      if (mirror != 0 && (i == j ? mirror < 0 && value != 0 : listed.get(j * columns + i))) {
        throw lines.fault("gives an entry that the symmetry in the header gives already");
      }
      put(i, j, listed.get(i * columns + j) ? entries[i][j] + value : value);
      listed.set(i * columns + j);
    }
  }

  private void put(int row, int column, double value) {
    entries[row][column] = value;
    if (mirror != 0 && row != column) {
      entries[column][row] = mirror > 0 ? value : 0 - value;
    }
  }
}

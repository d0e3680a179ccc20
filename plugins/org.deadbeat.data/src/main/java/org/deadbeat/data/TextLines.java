package org.deadbeat.data;

import java.io.Closeable;
import java.io.IOException;
import java.io.LineNumberReader;
import java.nio.file.Path;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** The lines of a file in a format that programs write, with numbers between blanks. */
final class TextLines implements Closeable {
  private final LineNumberReader reader;
  private final String file;
  private final String remedy;
  private StringTokenizer words = new StringTokenizer("");

  /**
   * Opens a file.
   *
   * @param remedy what to do about a line that breaks the format
   */
  TextLines(Path path, Encoding encoding, String file, String remedy) throws IOException {
    this.reader = new LineNumberReader(TextDecoder.open(path, encoding));
    this.file = file;
    this.remedy = remedy;
  }

  /** The next line that is not blank, without its padding. */
  @Nullable String next() throws IOException {
    String line;
    do {
      DataFiles.checkCancelled();
      line = reader.readLine();
    } while (line != null && line.isBlank());
    return line == null ? null : line.replace('\u00A0', ' ').strip();
  }

  /** The number of the last line read, from one. */
  int line() {
    return reader.getLineNumber();
  }

  /** The numbers on the next line that is no comment, which must be this many. */
  double[] numbers(int count) throws IOException, DataException {
    takeLine();
    if (words.countTokens() != count) {
      throw fault("must hold " + (count == 1 ? "one number" : count + " numbers"));
    }
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = nextNumber();
    }
    return numbers;
  }

  /** The next number, on this line or a later one. */
  double nextNumber() throws IOException, DataException {
    while (!words.hasMoreTokens()) {
      takeLine();
    }
    return number(words.nextToken());
  }

  private void takeLine() throws IOException, DataException {
    String line = nextData();
    if (line == null) {
      throw new DataException(file + " is cut short: it ends before its last entry", remedy);
    }
    words = new StringTokenizer(line);
  }

  /** The next line that is neither blank nor a comment, or a word that is left of this one. */
  @Nullable String nextData() throws IOException {
    String line = words.hasMoreTokens() ? words.nextToken() : next();
    while (line != null && line.startsWith("%")) {
      line = next();
    }
    return line;
  }

  private double number(String word) throws DataException {
    Cell cell = Cell.of(word.equals("NA") ? "NaN" : word, false);
    if (cell.kind() == CellKind.NOT_FINITE) {
      double infinity = word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return word.matches("(?i).*na.*") ? Double.NaN : infinity;
    }
    if (!cell.kind().isNumeric() || word.contains(",") || cell.kind() == CellKind.COMMA) {
      throw fault("holds " + Places.quoted(Places.shortened(word)) + ", which is not a number");
    }
    return cell.value();
  }

  /** A row or column as the file counts it, from one, as an index from zero. */
  int index(double number, int most) throws DataException {
    if (number < 1 || number > most || number % 1 != 0) {
      throw fault("names a row or column that is not one of 1 to " + most);
    }
    return (int) number - 1;
  }

  /** A fault of the last line read. */
  DataException fault(String predicate) {
    return new DataException("line " + line() + " of " + file + " " + predicate, remedy);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}

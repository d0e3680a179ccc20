package org.deadbeat.data;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deadbeat.core.Matrix;

/** Reads CSV, TSV and space-separated text, finding the separator from the text's beginning. */
final class TextTables {
  private static final int SAMPLE = 1 << 16;

  /** Where two explain as many digits, the earlier is taken. */
  private static final char[] SEPARATORS = {',', '\t', ';', SheetReader.BLANKS, '|'};

  /** The line by which a file tells Excel its separator. */
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([,;\t |])\"?[,;\t]*\\R");

  private TextTables() {}

  /** The first characters of a file, which show its kind. */
  static String sample(Path path, Encoding encoding) throws IOException {
    CharBuffer sample = CharBuffer.allocate(SAMPLE);
    try (Reader text = TextDecoder.open(path, encoding)) {
      while (sample.hasRemaining() && text.read(sample) >= 0) {}
    }
    return sample.flip().toString();
  }

  static Matrix read(Path path, Encoding encoding, String sample, String file)
      throws IOException, DataException {
    Matcher declared = DECLARED.matcher(sample);
    boolean guessed = !declared.lookingAt();
    char separator = guessed ? guessSeparator(sample) : declared.group(1).charAt(0);
    try (Reader text = TextDecoder.open(path, encoding)) {
      if (!guessed) {
        // The line end stays, so that rows keep their numbers.
        text.skip(declared.group().replaceFirst("\\R", "").length());
      }
      return SheetMatrix.read(SheetReader.read(text, separator), separator, guessed, file);
    } catch (CsvParseException e) {
      if (e.getCause() instanceof CancellationException cancelled) {
        throw cancelled;
      }
      if (e.getCause() instanceof Sheet.Full) {
        throw DataException.tooManyElements(file);
      }
      throw new DataException(
          file + " has a cell of more than 16 million characters",
          "Look for a quotation mark that is never closed.");
    }
  }

  private static char guessSeparator(String sample) throws IOException {
    char best = SEPARATORS[0];
    double most = -1;
    for (char separator : SEPARATORS) {
      double fit = fit(SheetReader.read(new StringReader(sample), separator), separator);
      if (fit > most) {
        most = fit;
        best = separator;
      }
    }
    return best;
  }

  /**
   * How many digits a separator turns into rows of numbers. Numbers among words may be part of a
   * title, above all between blanks, so they count only where there are no such rows, and for less.
   */
  private static double fit(Sheet sheet, char separator) {
    long inRows = 0;
    long amongWords = 0;
    for (int row = 0; row < sheet.rows(); row++) {
      long digits = 0;
      int numbers = 0;
      boolean labelled = false;
      boolean broken = false;
      for (int column = 0; column < sheet.width(row); column++) {
        CellKind kind = sheet.kind(row, column);
        if (kind.isNumeric()) {
          digits += sheet.text(row, column).chars().filter(Character::isDigit).count();
          numbers++;
        }
        broken |= kind.isText() && (numbers > 0 || labelled);
        labelled |= kind.isText();
      }
      if (broken || (labelled && (numbers < 2 || separator == SheetReader.BLANKS))) {
        amongWords += digits;
      } else {
        inRows += digits;
      }
    }
    return inRows > 0
        ? inRows
        : amongWords / (separator == SheetReader.BLANKS ? 2.0 : 1.0) / SAMPLE;
  }
}

package org.deadbeat.data;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Refuses a table whose titles, labels or notes look like a part of its matrix. */
final class Surroundings {
  private static final Pattern OPENS = Pattern.compile("(\\S{1,40} ?=[^\\[]*+)?\\[.*");
  private static final Pattern PLAIN_OPENING =
      Pattern.compile("(\\p{L}[\\w. ]*=)? *[a-z.]*\\(?\\[+[ .]*([%#].*)?");
  private static final Pattern PLAIN_CLOSING = Pattern.compile("[])]+[; ]*([%#].*)?");
  private static final Pattern BETWEEN_VALUES = Pattern.compile("[ ,;=\\[\\]]+|: ");
  private static final Pattern NAMES_MATRIX = Pattern.compile("\\p{Lu} ?[=: ] *\\S+");

  private final Sheet sheet;
  private final Region region;

  private Surroundings(Sheet sheet, Region region) {
    this.sheet = sheet;
    this.region = region;
  }

  static void check(Sheet sheet, Region region, String file) throws DataException {
    Surroundings around = new Surroundings(sheet, region);
    int suspect = around.suspectRow();
    if (suspect >= 0) {
      String text = Places.quoted(Places.shortened(around.line(suspect)));
      throw new DataException(
          "row %s of %s holds %s, which may be part of the matrix"
              .formatted(sheet.line(suspect), file, text),
          "If it is, write plain numbers alone, or paste the matrix into the model. If it is a title"
              + " or a note, start it with #.");
    }
    for (int row = region.firstRow(); row < region.endRow(); row++) {
      for (int column = 0; column < region.firstColumn(); column++) {
        if (sheet.kind(row, column).isText() && CellText.isFormula(sheet.text(row, column))) {
          throw new DataException(
              Places.holds(file, sheet, row, column) + ", which may be a label or a value",
              "Write a plain real number there, or a name.");
        }
      }
    }
  }

  /** A row outside the matrix that may belong to it, or -1. Headings shield what is above them. */
  private int suspectRow() {
    boolean shielded = false;
    for (int row = region.firstRow() - 1; row >= 0; row--) {
      if (isCode(row) || (!shielded && !isNumberedHeadings(row) && looksLikeData(row))) {
        return row;
      }
      shielded |= !sheet.hasNumber(row) && sheet.width(row) >= Math.max(2, region.columns());
    }
    return IntStream.range(region.endRow(), sheet.rows())
        .filter(row -> isCode(row) || looksLikeData(row))
        .findFirst()
        .orElse(-1);
  }

  /** Only {@link Region} leaves out a row that does not start with a word and yet has numbers. */
  private boolean isNumberedHeadings(int row) {
    return sheet.hasNumber(row) && sheet.kind(row, 0) != CellKind.WORD;
  }

  /** A line of a script that opens or closes the matrix, and adds a row, a factor or the like. */
  private boolean isCode(int row) {
    DataFiles.checkCancelled();
    String line = line(row);
    long open = line.chars().map(c -> c == '[' ? 1 : c == ']' ? -1 : 0).sum();
    if (open > 0 && OPENS.matcher(line).matches()) {
      return !PLAIN_OPENING.matcher(line).matches();
    }
    return line.startsWith("]") && !PLAIN_CLOSING.matcher(line).matches();
  }

  private boolean looksLikeData(int row) {
    if (Headings.isUnits(sheet, row, region.endRow() - 1)) {
      return false;
    }
    return endsInValues(row) || (sheet.width(row) == region.endColumn() && fillsTheColumns(row));
  }

  private boolean fillsTheColumns(int row) {
    List<String> texts = sheet.texts(row).subList(region.firstColumn(), region.endColumn());
    boolean headsLabels = region.firstColumn() > 0 && CellText.headsLabels(sheet.text(row, 0));
    boolean allValues =
        IntStream.range(region.firstColumn(), region.endColumn())
            .allMatch(
                column ->
                    sheet.kind(row, column) == CellKind.DAMAGED
                        ? !headsLabels && !CellText.isDate(sheet.text(row, column))
                        : CellText.isSymbol(sheet.text(row, column)) && !headsLabels);
    boolean symbolsAndNumbers =
        sheet.hasNumber(row) && texts.stream().allMatch(Surroundings::isValueOrShortName);
    return allValues || symbolsAndNumbers || texts.stream().anyMatch(CellText::isFormula);
  }

  private static boolean isValueOrShortName(String text) {
    return isValue(text) || text.matches("\\p{L}\\w?");
  }

  /** Whether the row, however it is split, ends in as many values as the matrix has columns. */
  private boolean endsInValues(int row) {
    String line = line(row);
    String numbersKept =
        String.join(
            " ",
            sheet.texts(row).stream()
                .map(text -> Cell.of(text, true).kind().isNumeric() ? "0" : text)
                .toList());
    List<String> words = BETWEEN_VALUES.splitAsStream(numbersKept).toList();
    int values = 0;
    while (values < words.size() && isValue(words.get(words.size() - 1 - values))) {
      values++;
    }
    boolean touches = sheet.line(row) + 1 == sheet.line(region.firstRow());
    return values >= Math.max(2, region.columns())
        || (values == 1
            && region.endColumn() == 1
            && touches
            && NAMES_MATRIX.matcher(line).matches());
  }

  private static boolean isValue(String word) {
    return Cell.of(word, false).kind().isNumeric()
        || CellText.isFormula(word)
        || word.matches("pi|\u03C0");
  }

  private String line(int row) {
    return String.join(" ", sheet.texts(row)).strip();
  }
}

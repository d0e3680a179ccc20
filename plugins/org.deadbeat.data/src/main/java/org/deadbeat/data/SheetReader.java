package org.deadbeat.data;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Splits text at one separator into a {@link Sheet}, a cell at a time, leaving out comments. */
final class SheetReader extends CsvCallbackHandler<Sheet> {
  /** As a separator: any run of spaces and tabs. */
  static final char BLANKS = ' ';

  private final Sheet sheet = new Sheet();
  private final char separator;
  private int line;
  private int fields;
  private boolean started;
  private boolean inComment;
  private String first = "";
  private String onlyText = "";
  private int openBlocks;
  private int blockStart;

  private SheetReader(char separator) {
    this.separator = separator;
  }

  static Sheet read(Reader text, char separator) throws IOException {
    SheetReader handler = new SheetReader(separator);
    try (CsvReader<Sheet> rows =
        CsvReader.builder()
            .fieldSeparator(separator)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .build(handler, new Plain(text, separator == BLANKS))) {
      rows.forEach(row -> {});
    }
    if (handler.openBlocks > 0) {
      handler.sheet.endInComment(handler.blockStart);
    }
    return handler.sheet;
  }

  @Override
  protected void beginRecord(long startingLine) {
    line = (int) startingLine;
    fields = 0;
    started = false;
    inComment = openBlocks > 0;
    onlyText = "";
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean quoted) {
    if (separator == BLANKS && length == 0 && !quoted) {
      return;
    }
    String field = new String(buffer, offset, length);
    if (!field.isBlank()) {
      onlyText = started || quoted ? "" : field.strip();
    }
    // A stray quote in a comment takes in the rows after it, which must not vanish with it.
    inComment &= !quoted || field.lines().count() < 2;
    inComment |= !quoted && (!started || separator == BLANKS) && startsComment(field.strip());
    started = true;
    if (inComment) {
      return;
    }
    if (fields == 0) {
      first = field;
    } else {
      if (fields == 1) {
        sheet.add(cell(first, true));
      }
      sheet.add(cell(field, true));
    }
    fields++;
  }

  @Override
  protected Sheet buildRecord() {
    if (fields == 1) {
      // Alone on its line, "1 234" may be two numbers.
      sheet.add(cell(first, false));
    }
    if (fields > 0 || !inComment) {
      sheet.endRow(line);
    }
    countBlockComments();
    return sheet;
  }

  /** As in MATLAB and Octave, each mark stands alone on its line, and blocks nest. */
  private void countBlockComments() {
    if (onlyText.equals("%{") || onlyText.equals("#{")) {
      blockStart = openBlocks++ == 0 ? line : blockStart;
    } else if (openBlocks > 0 && (onlyText.equals("%}") || onlyText.equals("#}"))) {
      openBlocks--;
    }
  }

  /** Quotes after a space, as in {@code 1, "2"}, are still there to take off. */
  private static Cell cell(String field, boolean spacesGroup) {
    String text = field.strip();
    boolean inQuotes = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return Cell.of(inQuotes ? text.substring(1, text.length() - 1) : text, spacesGroup);
  }

  private boolean startsComment(String field) {
    if (field.startsWith("#")) {
      boolean headsIndex = separator != BLANKS && field.length() == 1;
      return !headsIndex && (field.matches("##?") || !Cell.standsForNoValue(field));
    }
    return field.startsWith("//") || (field.startsWith("%") && (!started || field.length() > 1));
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return fields;
  }

  @Override
  protected void setComment(char[] buffer, int offset, int length) {}

  @Override
  protected void setEmpty() {}

  /** Blanks out DOS's end-of-file mark and, if asked, turns every kind of blank into a space. */
  private static final class Plain extends FilterReader {
    private final boolean blanks;

    Plain(Reader in, boolean blanks) {
      super(in);
      this.blanks = blanks;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      DataFiles.checkCancelled();
      int count = in.read(buffer, offset, length);
      for (int i = offset; i < offset + count; i++) {
        char c = buffer[i];
        if (c == 0x1A || (blanks && (c == '\t' || (c > '~' && Character.isSpaceChar(c))))) {
          buffer[i] = ' ';
        }
      }
      return count;
    }
  }
}

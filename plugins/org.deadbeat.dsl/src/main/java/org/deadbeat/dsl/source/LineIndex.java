package org.deadbeat.dsl.source;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Where the lines of a text lie, counted from zero. A line ends at LF, CR LF or CR. */
public final class LineIndex {
  private final String text;
  private final int[] starts;

  public LineIndex(String text) {
    this.text = text;
    this.starts = IntStream.rangeClosed(0, text.length()).filter(this::startsLine).toArray();
  }

  private boolean startsLine(int offset) {
    return offset == 0
        || text.charAt(offset - 1) == '\n'
        || (text.charAt(offset - 1) == '\r' && !text.startsWith("\n", offset));
  }

  /** At least one: an empty line follows the last line end. */
  public int count() {
    return starts.length;
  }

  /** The line that holds an offset, its line end included. */
  public int line(int offset) {
    int found = Arrays.binarySearch(starts, offset);
    return found >= 0 ? found : -found - 2;
  }

  public int start(int line) {
    return starts[line];
  }

  /** Where a line's content stops, before its line end. */
  public int end(int line) {
    if (line + 1 == starts.length) {
      return text.length();
    }
    int next = starts[line + 1];
    return next - (text.startsWith("\r\n", next - 2) ? 2 : 1);
  }
}

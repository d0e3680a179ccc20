package org.deadbeat.builder;

/** The line of a text that holds a place, and a line of marks under that place. */
record Excerpt(String line, String marks) {
  private static final int BEFORE = 60;
  private static final int WIDTH = 110;
  private static final String CLIPPED = "...";

  /** Looks no further than the width that is shown, so a line of megabytes costs nothing. */
  static Excerpt of(String text, int offset, int length) {
    int at = Math.max(0, Math.min(offset, text.length()));
    int start = lineStart(text, at, WIDTH);
    int end = lineEnd(text, start, WIDTH + 1);
    if (end - start > WIDTH || !isLineEnd(text, start - 1)) {
      start = lineStart(text, at, BEFORE);
      end = lineEnd(text, start, WIDTH);
    }
    String before = (isLineEnd(text, start - 1) ? "" : CLIPPED) + shown(text.substring(start, at));
    String marked = shown(text.substring(at, (int) Math.min(end, at + Math.max(0L, length))));
    String line = before + shown(text.substring(at, end)) + (isLineEnd(text, end) ? "" : CLIPPED);
    return new Excerpt(
        line.stripTrailing(),
        " ".repeat(width(before)) + "^" + "~".repeat(Math.max(0, width(marked.strip()) - 1)));
  }

  private static int lineStart(String text, int from, int most) {
    int start = from;
    while (from - start < most && !isLineEnd(text, start - 1)) {
      start--;
    }
    return start;
  }

  private static int lineEnd(String text, int from, int most) {
    int end = from;
    while (end - from < most && !isLineEnd(text, end)) {
      end++;
    }
    return end;
  }

  private static boolean isLineEnd(String text, int at) {
    return at < 0 || at >= text.length() || text.charAt(at) == '\n' || text.charAt(at) == '\r';
  }

  /** Tabs become spaces, so that marks line up behind any prefix; nothing steers the terminal. */
  static String shown(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              switch (Character.getType(c)) {
                case Character.CONTROL -> shown.append(c == '\t' ? "    " : "?");
                case Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR ->
                    shown.append('?');
                default -> shown.appendCodePoint(c);
              }
            });
    return shown.toString();
  }

  /**
   * The columns that a terminal gives a text: none to an accent, two to an East Asian character.
   */
  private static int width(String text) {
    return text.codePoints()
        .map(c -> Character.getType(c) == Character.NON_SPACING_MARK ? 0 : isWide(c) ? 2 : 1)
        .sum();
  }

  private static boolean isWide(int c) {
    return (c >= 0x2E80 && c <= 0xA4CF)
        || (c >= 0xAC00 && c <= 0xD7A3)
        || (c >= 0xF900 && c <= 0xFAFF)
        || (c >= 0xFF01 && c <= 0xFF60)
        || (c >= 0x1F300 && c <= 0x1FAFF)
        || (c >= 0x20000 && c <= 0x3FFFD);
  }
}

package org.deadbeat.ui;

import java.util.regex.Pattern;

/** Text for pop-ups, which cut a long line off. */
public final class Prose {
  private static final int COLUMNS = 84;
  private static final Pattern FULL_LINE =
      Pattern.compile("(?m)(?:^|\\G)(?=.{" + COLUMNS + "}.)(.{1," + COLUMNS + "}) ");

  private Prose() {}

  /** Breaks long lines at spaces. */
  public static String wrap(String text) {
    return FULL_LINE.matcher(text).replaceAll("$1\n");
  }
}

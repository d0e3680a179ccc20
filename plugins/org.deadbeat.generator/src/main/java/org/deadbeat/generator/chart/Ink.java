package org.deadbeat.generator.chart;

/** What a mark is for, with a colour as 0xRRGGBB for light and for dark backgrounds. */
public enum Ink {
  /** Titles and legends. */
  TEXT(0x1f2933, 0xe4e7eb),
  /** Axes, their labels, and lines of reference. */
  MUTED(0x616e7c, 0x9aa5b1),
  GRID(0xe4e7eb, 0x3e4c59),
  /** Curves as they were before a change. */
  FAINT(0xaab4be, 0x76828f),
  /** Input limits, requirements and the edge of stability. */
  LIMIT(0xc62828, 0xff7b72),
  SERIES_1(0x0b69b7, 0x58a6ff),
  SERIES_2(0xd97706, 0xf5a742),
  SERIES_3(0x0f8a6c, 0x3fd0a7),
  SERIES_4(0x9b4dbf, 0xd2a8ff),
  SERIES_5(0x8a5a2b, 0xd1a67a),
  SERIES_6(0xd6479b, 0xff9bce);

  private final int onLight;
  private final int onDark;

  Ink(int onLight, int onDark) {
    this.onLight = onLight;
    this.onDark = onDark;
  }

  public int onLight() {
    return onLight;
  }

  public int onDark() {
    return onDark;
  }
}

package org.deadbeat.data;

/** What a cell of a table holds. */
enum CellKind {
  EMPTY,
  /** A number that shows no decimal mark. */
  WHOLE,
  /** A number of a file whose decimal mark is the point. */
  POINT,
  /** A number of a file whose decimal mark is the comma. */
  COMMA,
  /** Such as 1.234, whose point might instead set off thousands. */
  POINT_OR_THOUSANDS,
  /** Such as 1,234, whose comma might instead set off thousands. */
  COMMA_OR_THOUSANDS,
  /** NaN, infinity, or too large for a double. */
  NOT_FINITE,
  /** Stands where a number was meant: {@code 1.5x}, {@code #DIV/0!}, {@code N/A}. */
  DAMAGED,
  /** Text, such as a title or a label. */
  WORD;

  /** Whether the cell can only belong to the matrix itself. */
  boolean isNumeric() {
    return this != EMPTY && this != DAMAGED && this != WORD;
  }

  boolean isText() {
    return this == DAMAGED || this == WORD;
  }
}

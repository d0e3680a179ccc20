package org.deadbeat.dsl.ide;

import java.util.List;

/**
 * An entry of the outline.
 *
 * @param detail a few words to show after the name; may be empty
 * @param span the whole declaration or statement
 * @param nameSpan the part to select
 */
public record OutlineEntry(
    String name,
    Kind kind,
    String detail,
    TextRange span,
    TextRange nameSpan,
    List<OutlineEntry> children) {
  /** What is declared. */
  public enum Kind {
    PACKAGE,
    CONSTANT,
    PLANT,
    OUTPUT,
    /** A weighting, or any other block of matrices. */
    WEIGHTING,
    DESIGN,
    STATEMENT
  }
}

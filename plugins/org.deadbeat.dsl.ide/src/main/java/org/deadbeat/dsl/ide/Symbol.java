package org.deadbeat.dsl.ide;

import java.util.List;

/**
 * An entry of the outline.
 *
 * @param detail a few words to show after the name; may be empty
 * @param span the whole declaration or statement
 * @param nameSpan the part to select
 */
public record Symbol(
    String name, Kind kind, String detail, Span span, Span nameSpan, List<Symbol> children) {
  /** What is declared. */
  public enum Kind {
    PACKAGE,
    CONSTANT,
    PLANT,
    OUTPUT,
    WEIGHTING,
    DESIGN,
    STATEMENT
  }
}

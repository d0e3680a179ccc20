package org.deadbeat.dsl.ide;

/** A stretch of text to highlight. A comment may span lines. */
public record Token(TextRange span, Kind kind) {
  /** The role that a token has where it stands: a keyword used as a name counts as a name. */
  public enum Kind {
    KEYWORD,
    /** A, B, Q and the like. */
    PROPERTY,
    /** A method, a kind of observer or a unit. */
    OPTION,
    FUNCTION,
    CONSTANT,
    /** The name of a plant, an output, a weighting or a design. */
    TYPE,
    /** The name of a state or an input. */
    SIGNAL,
    NAMESPACE,
    NUMBER,
    STRING,
    COMMENT,
    DOC_COMMENT,
    OPERATOR,
    BRACKET
  }
}

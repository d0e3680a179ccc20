package org.deadbeat.dsl.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.deadbeat.core.DiagnosticCode;

/** What is refused before parsing: other formats, the limits, stray characters, risky pastes. */
public final class Screening {
  static final int MAX_NESTING = 200;

  /** What fits a 512 MB heap as objects. A run of plain numbers in a matrix counts as one. */
  static final int MAX_TERMINALS = 600_000;

  static final int MAX_ERRORS = 100;

  private static final List<String> CAN_WORDS =
      List.of("VERSION NS_ BS_ BU_ BO_ SG_ CM_ BA_DEF_ VAL_TABLE_".split(" "));

  private Screening() {}

  static Optional<SyntaxError> ofText(String text) {
    if (text.length() > ParsedText.MAX_CHARACTERS) {
      String remedy = "Keep large matrices in CSV or MAT files, and read them with load(...).";
      return Optional.of(
          new SyntaxError(0, 0, DiagnosticCode.LIMIT, "the model is larger than 16 MiB", remedy));
    }
    if (text.indexOf(0) >= 0) {
      String remedy = "If it is a model, save it as UTF-8.";
      return Optional.of(
          new SyntaxError(0, 0, DiagnosticCode.NOT_A_MODEL, "this is a binary file", remedy));
    }
    return Optional.empty();
  }

  /** Whether a text, or the start of one, is a CAN database. */
  public static boolean isCanDatabase(String text) {
    return isCanDatabase(Scanner.scan(text));
  }

  private static boolean isCanDatabase(Tokens tokens) {
    int first = tokens.next(-1);
    return CAN_WORDS.contains(tokens.text(first)) && !tokens.is(tokens.next(first), "=");
  }

  static Optional<SyntaxError> ofFormat(Tokens tokens) {
    int first = tokens.next(-1);
    if (!isCanDatabase(tokens)) {
      return Optional.empty();
    }
    String message = "this is a CAN database, which shares the extension .dbc with models";
    String remedy = "Leave it out with --exclude, or with <excludes> in Maven.";
    return Optional.of(
        SyntaxError.syntax(tokens, first, message, remedy).withCode(DiagnosticCode.NOT_A_MODEL));
  }

  static SyntaxError tooManyErrors(Section section) {
    String message = "after " + MAX_ERRORS + " syntax errors the rest of this file is not read";
    return SyntaxError.syntax(section.tokens(), section.first(), message, "")
        .withCode(DiagnosticCode.LIMIT);
  }

  static SyntaxError tooManyTerminals(Section section) {
    SyntaxError error =
        SyntaxError.syntax(
            section.tokens(),
            section.first(),
            "the model has over 600,000 words and symbols besides rows of plain numbers",
            "Split it into several files, or read large matrices with load(...).");
    return error.withCode(DiagnosticCode.LIMIT);
  }

  static Optional<SyntaxError> ofSection(Section section) {
    Tokens tokens = section.tokens();
    int depth = 0;
    for (int index = section.first(); index <= section.last(); index++) {
      depth += tokens.kind(index).nesting();
      if (tokens.kind(index) == TokenKind.INVALID) {
        return Optional.of(invalid(tokens, index));
      }
      if (depth > MAX_NESTING) {
        String message = "brackets are nested more than " + MAX_NESTING + " deep";
        String remedy = "Give the inner parts names with 'const'.";
        return Optional.of(
            SyntaxError.syntax(tokens, index, message, remedy).withCode(DiagnosticCode.LIMIT));
      }
      Optional<SyntaxError> paste = Pastes.check(tokens, index, depth > 0);
      if (paste.isPresent()) {
        return paste;
      }
    }
    return Optional.empty();
  }

  private static SyntaxError invalid(Tokens tokens, int index) {
    String text = tokens.text(index);
    if (tokens.opensEndlessComment(index)) {
      String end = text.equals("/*") ? "'*/'" : "'" + text.charAt(0) + "}' alone on a line";
      return SyntaxError.syntax(
          tokens, index, "this comment is never closed", "End it with " + end + ".");
    }
    if (text.equals("...")) {
      return Pastes.shortened(tokens, index);
    }
    if (text.startsWith("\"") || text.startsWith("'")) {
      return SyntaxError.syntax(tokens, index, "this quote is not closed on its line", "");
    }
    int character = text.codePointAt(0);
    String number = String.format(Locale.ROOT, "U+%04X", character);
    String shown =
        switch (Character.getType(character)) {
          case Character.CONTROL,
              Character.FORMAT,
              Character.SURROGATE,
              Character.UNASSIGNED,
              Character.LINE_SEPARATOR,
              Character.PARAGRAPH_SEPARATOR ->
              "the invisible character " + number;
          default -> "'" + text + "'" + (character < 0x7F ? "" : " (" + number + ")");
        };
    return SyntaxError.syntax(
        tokens, index, shown + " has no meaning in a model", remedy(character));
  }

  private static String remedy(int character) {
    return switch (character) {
      case '×', '·', '⋅' -> "Write '*' for a product, and 1.5e-3 for a power of ten.";
      case '²', '³', '⁻', '¹' -> "Write a power with '^'.";
      case '“', '”', '‘' -> "Write a file name in straight double quotes.";
      case '<', '>' -> "A requirement includes its bound: write '" + (char) character + "='.";
      case ':' -> "Give a value with '=', and write the entries of a range in full.";
      case '&' -> "Separate entries with a space or ',', and rows with ';'.";
      case '@' -> "Write '*' for the product of matrices.";
      case '—', '‐', '‑' -> "Write '-' for a minus.";
      case '…', '⋯', '⋮' -> "Write every entry of the matrix.";
      case 0xFFFD -> "Save the file again as UTF-8.";
      default -> "Remove it, or put it in a comment.";
    };
  }
}

package org.deadbeat.dsl.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What is refused before parsing: other formats, the limits, stray characters, risky pastes. */
final class Screening {
  static final int MAX_NESTING = 200;

  /** What fits a 512 MB heap as objects. A run of plain numbers in a matrix counts as one. */
  static final int MAX_TERMINALS = 600_000;

  /** After this many the rest of a file is left unread. */
  static final int MAX_SLIPS = 100;

  private static final List<String> CAN_WORDS =
      Vocabulary.words("VERSION NS_ BS_ BU_ BO_ SG_ CM_ BA_DEF_ VAL_TABLE_");

  private Screening() {}

  static Optional<Slip> ofText(String text) {
    if (text.length() > ParsedText.MAX_CHARACTERS) {
      String remedy = "Keep large matrices in CSV or MAT files, and read them with load(...).";
      return Optional.of(new Slip(0, 0, "limit", "the model is larger than 16 MiB", remedy));
    }
    if (text.indexOf(0) >= 0) {
      String remedy = "If it is a model, save it as UTF-8.";
      return Optional.of(new Slip(0, 0, "not-a-model", "this is a binary file", remedy));
    }
    return Optional.empty();
  }

  static Optional<Slip> ofFormat(Tokens tokens) {
    int first = tokens.next(-1);
    if (!CAN_WORDS.contains(tokens.text(first)) || tokens.is(tokens.next(first), "=")) {
      return Optional.empty();
    }
    String message = "this is a CAN database, which shares the extension .dbc with models";
    String remedy = "Leave it out of the build.";
    return Optional.of(Slip.syntax(tokens, first, message, remedy).withCode("not-a-model"));
  }

  static Optional<Slip> ofTerminals(Section section, int count) {
    if (count <= MAX_TERMINALS) {
      return Optional.empty();
    }
    Slip slip =
        Slip.syntax(
            section.tokens(),
            section.first(),
            "the model has over 600,000 words and symbols besides rows of plain numbers",
            "Split it into several files, or read large matrices with load(...).");
    return Optional.of(slip.withCode("limit"));
  }

  static Optional<Slip> ofSection(Section section) {
    Tokens tokens = section.tokens();
    int depth = 0;
    for (int index = section.first(); index <= section.last(); index++) {
      switch (tokens.kind(index)) {
        case OPEN_BRACKET, OPEN_PARENTHESIS -> depth++;
        case CLOSE_BRACKET, CLOSE_PARENTHESIS -> depth--;
        case INVALID -> {
          return Optional.of(invalid(tokens, index));
        }
        default -> {}
      }
      if (depth > MAX_NESTING) {
        String message = "brackets are nested more than " + MAX_NESTING + " deep";
        String remedy = "Give the inner parts names with 'const'.";
        return Optional.of(Slip.syntax(tokens, index, message, remedy).withCode("limit"));
      }
      Optional<Slip> paste = Pastes.check(tokens, index, depth > 0);
      if (paste.isPresent()) {
        return paste;
      }
    }
    return Optional.empty();
  }

  /** Whether a comment starts here and never ends, so that what follows may be meant as prose. */
  static boolean opensComment(Section section) {
    for (int index = section.first(); index <= section.last(); index++) {
      if (section.tokens().is(index, "/*")) {
        return true;
      }
    }
    return false;
  }

  private static Slip invalid(Tokens tokens, int index) {
    String text = tokens.text(index);
    if (text.equals("/*")) {
      return Slip.syntax(tokens, index, "this comment is never closed", "End it with '*/'.");
    }
    if (text.equals("...")) {
      return Pastes.shortened(tokens, index);
    }
    if (text.startsWith("\"") || text.startsWith("'")) {
      return Slip.syntax(tokens, index, "this quote is not closed on its line", "");
    }
    int character = text.codePointAt(0);
    String shown =
        character > ' ' && character < 0x7F
            ? "'" + text + "'"
            : String.format(Locale.ROOT, "the character U+%04X", character);
    return Slip.syntax(tokens, index, shown + " has no meaning in a model", remedy(character));
  }

  private static String remedy(int character) {
    return switch (character) {
      case '×', '·', '⋅' -> "Write '*' for a product, and 1.5e-3 for a power of ten.";
      case '²', '³', '⁻', '¹' -> "Write a power with '^'.";
      case '“', '”', '‘' -> "Write a file name in straight double quotes.";
      case '<', '>', '≥' -> "A requirement is an upper bound, written with '<='.";
      case ':' -> "Give a value with '=', and write the entries of a range in full.";
      case '@' -> "Write '*' for the product of matrices.";
      case '—', '‐', '‑' -> "Write '-' for a minus.";
      case '…', '⋯', '⋮' -> "Write every entry of the matrix.";
      case 0xFFFD -> "Save the file again as UTF-8.";
      default -> "Remove it, or put it in a comment.";
    };
  }
}

package org.deadbeat.dsl.syntax;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deadbeat.dsl.dbc.Transfer;

/** What people write from habit with other tools, and the form that does it here. */
public final class ForeignForms {
  private static final String TRANSFER =
      "In a plant, write the polynomials out, as in 'transfer(s) = (s + 2)/(s^2 + 3*s + 1)'.";

  private static final Pattern UNIT =
      Pattern.compile("([pnuµμmckMG]?)(H|F|V|A|W|J|N|Nm|Pa|Wb|Hz|s|m|g|[Oo]hms?|Ω|Ω|rad)");
  private static final String PREFIXES = "pnuµμmckMG";
  private static final int[] POWERS = {-12, -9, -6, -6, -6, -3, -2, 3, 6, 9};

  private ForeignForms() {}

  /** The remedy for a call of one of MATLAB's functions. */
  public static Optional<String> forFunction(String name) {
    return switch (name) {
      case "tf", "zpk" -> Optional.of(TRANSFER);
      case "ss" ->
          Optional.of(
              "Write 'plant P { A = ...  B = ... }', and 'output Y of P { C = ...  D = ... }'.");
      case "c2d", "expm" -> Optional.of("To sample a plant, give it as 'continuous'.");
      default -> Optional.empty();
    };
  }

  /** The remedy for {@code NAME = ...} with one of MATLAB's names. */
  public static Optional<String> forProperty(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "num", "den", "numerator", "denominator" -> Optional.of(TRANSFER);
      default -> Optional.empty();
    };
  }

  /** The remedy for a word that follows a number as its unit would, such as {@code 2.5 mH}. */
  public static Optional<String> forUnit(Tokens tokens, int word) {
    int number = tokens.previous(word);
    Matcher unit = UNIT.matcher(tokens.text(word));
    boolean letter = tokens.text(word).length() == 1;
    if (tokens.kind(number) != TokenKind.NUMBER
        || tokens.startsLine(word)
        || !unit.matches()
        || (letter && tokens.position(word).statement().type() == Transfer.class)) {
      return Optional.empty();
    }
    boolean grams = unit.group(2).equals("g");
    int power =
        (unit.group(1).isEmpty() ? 0 : POWERS[PREFIXES.indexOf(unit.group(1))]) - (grams ? 3 : 0);
    String digits = tokens.text(number);
    String plain = digits;
    if (power != 0) {
      plain = digits.matches("[\\d.]+") ? digits + "e" + power : "(" + digits + "*1e" + power + ")";
    }
    String remedy = "Write it in SI units, as " + quote(plain) + ", with the unit in a comment.";
    return Optional.of(letter ? remedy + " For a product, write '*'." : remedy);
  }
}

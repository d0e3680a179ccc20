package org.deadbeat.dsl.ide;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.dsl.dbc.PolesGoal;
import org.deadbeat.dsl.source.ModelSource;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.values.Conversions;
import org.deadbeat.dsl.values.Value;

/**
 * Gives a complex pole its conjugate. That is spelt as the pole is, with a sign turned, where
 * evaluating it shows this to be right; else in figures.
 */
final class Conjugates {
  private final Document document;
  private final Phrase goal;
  private final Tokens tokens;

  Conjugates(Document document, Phrase goal) {
    this.document = document;
    this.goal = goal;
    this.tokens = goal.tokens();
  }

  List<Fix> fixes(int index) {
    Optional<PolesGoal> statement = statement(document.model());
    Optional<Value> list = statement.flatMap(found -> document.analysis().value(found.getPoles()));
    if (statement.isEmpty() || list.isEmpty() || index >= list.get().size()) {
      return List.of();
    }
    List<Complex> poles = Conversions.complexes(list.get());
    Complex partner = poles.get(index).conj();
    String separator = list.get().rows() > 1 ? "; " : ", ";
    int first = tokens.indexAt(Navigation.offsetOf(statement.get().getPoles()));
    boolean primary = Fixes.isPrimary(tokens, first, goal.last());
    List<ColumnAlignment.Entry> entries =
        primary && tokens.kind(first) == TokenKind.OPEN_BRACKET
            ? ColumnAlignment.entries(tokens, first)
            : List.of();
    if (entries.size() == poles.size()) {
      for (String text : List.of(turned(entries.get(index)), figures(partner))) {
        Edit edit = Edit.insert(tokens.end(entries.get(index).last()), separator + text);
        if (gives(List.of(edit), index + 1, partner)) {
          return Stream.concat(
                  replacements(entries, poles, index, text), Stream.of(add(text, List.of(edit))))
              .toList();
        }
      }
    }
    String text = figures(partner);
    List<Edit> edits =
        List.of(
            Edit.insert(tokens.start(first), primary ? "[" : "[("),
            Edit.insert(tokens.end(goal.last()), (primary ? "" : ")") + separator + text + "]"));
    return gives(edits, poles.size(), partner) ? List.of(add(text, edits)) : List.of();
  }

  private Fix add(String text, List<Edit> edits) {
    return new Fix("Add the conjugate pole " + text, Map.of(document.file(), edits));
  }

  /** Another pole that lacks its partner is likely this one's, mistyped. */
  private Stream<Fix> replacements(
      List<ColumnAlignment.Entry> entries, List<Complex> poles, int index, String text) {
    return IntStream.range(index + 1, poles.size())
        .filter(other -> poles.get(other).imag() != 0)
        .filter(other -> poles.stream().noneMatch(pole -> isNear(pole, poles.get(other).conj())))
        .limit(2)
        .mapToObj(other -> goal.span(entries.get(other).first(), entries.get(other).last()))
        .map(
            span ->
                new Fix(
                    "Change " + span.in(tokens.source()) + " to the conjugate pole " + text,
                    Map.of(document.file(), List.of(new Edit(span, text)))));
  }

  /** The entry with the sign before its last imaginary number turned. */
  private String turned(ColumnAlignment.Entry entry) {
    int sign = entry.last();
    while (sign >= entry.first() && !isImaginary(sign)) {
      sign--;
    }
    while (sign >= entry.first() && !tokens.kind(sign).isSign()) {
      sign--;
    }
    String whole = goal.span(entry.first(), entry.last()).in(tokens.source());
    if (sign < entry.first()) {
      return "-" + whole;
    }
    boolean binary = sign > entry.first() && tokens.kind(tokens.previous(sign)).endsOperand();
    String other = tokens.kind(sign) == TokenKind.PLUS ? "-" : binary ? "+" : "";
    TextRange place = new TextRange(tokens.start(sign) - tokens.start(entry.first()), 1);
    return Edit.apply(whole, List.of(new Edit(place, other)));
  }

  private boolean isImaginary(int index) {
    return tokens.kind(index) == TokenKind.NUMBER
        && Character.isLetter(tokens.source().charAt(tokens.end(index) - 1));
  }

  private static String figures(Complex pole) {
    return (pole.real() == 0 ? "" : digits(pole.real()) + (pole.imag() > 0 ? "+" : ""))
        + digits(pole.imag())
        + "i";
  }

  private static String digits(double value) {
    BigDecimal decimal = Figures.decimal(value).stripTrailingZeros();
    return decimal.scale() < 0 && decimal.scale() > -6
        ? decimal.toPlainString()
        : decimal.toString();
  }

  /** Whether the list, so edited, has this pole at this place. */
  private boolean gives(List<Edit> edits, int index, Complex pole) {
    Analysis after =
        document
            .analysis()
            .with(new ModelSource(document.file(), Edit.apply(document.text(), edits)));
    return after
        .file(document.file())
        .flatMap(this::statement)
        .flatMap(found -> after.value(found.getPoles()))
        .filter(list -> index < list.size())
        .filter(list -> isNear(Conversions.complexes(list).get(index), pole))
        .isPresent();
  }

  private static boolean isNear(Complex one, Complex other) {
    return one.subtract(other).abs() <= 1e-14 * other.abs();
  }

  private Optional<PolesGoal> statement(ModelFile file) {
    return file.symbolAt(goal.span().offset())
        .flatMap(design -> Navigation.statements(design, PolesGoal.class).findFirst());
  }
}

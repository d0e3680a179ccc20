package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Problem;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.ModelSource;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.values.Conversions;
import org.deadbeat.dsl.values.Value;

/** Short ways from text to results. */
final class TestModels {
  static final String PLANT = "plant P { A = [1 1; 0 1] B = [0; 1] }\n";

  private TestModels() {}

  /** The texts as the files m0.dbc, m1.dbc and so on. */
  static Analysis analyse(String... texts) {
    return Analysis.of(
        IntStream.range(0, texts.length).mapToObj(k -> source(k, texts[k])).toList());
  }

  static ModelSource source(int number, String text) {
    return new ModelSource(Path.of("m" + number + ".dbc"), text);
  }

  static List<Diagnostic> diagnostics(Analysis analysis) {
    return analysis.files().stream().flatMap(file -> file.diagnostics().stream()).toList();
  }

  static List<String> codes(String... texts) {
    return diagnostics(analyse(texts)).stream().map(each -> each.code().id()).toList();
  }

  static Symbol symbol(Analysis analysis, String name) {
    return analysis.symbols().stream()
        .filter(one -> one.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  static ModelDesign design(Analysis analysis, String name) {
    return analysis.files().stream()
        .flatMap(file -> file.designs().stream())
        .filter(design -> design.symbol().name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** The value of the constant x in models with no error. */
  static Value x(String... texts) {
    Analysis analysis = analyse(texts);
    assertThat(diagnostics(analysis)).filteredOn(Diagnostic::isError).isEmpty();
    return analysis.value(symbol(analysis, "x")).orElseThrow();
  }

  static Matrix matrix(String expression) {
    return Conversions.matrix(x("const a = 2 const b = 3\nconst x = " + expression), false, "x");
  }

  /** The problem of the design D in a model with no error. */
  static Problem problem(String text) {
    Analysis analysis = analyse(text);
    assertThat(diagnostics(analysis)).filteredOn(Diagnostic::isError).isEmpty();
    return design(analysis, "D").problem().orElseThrow();
  }
}

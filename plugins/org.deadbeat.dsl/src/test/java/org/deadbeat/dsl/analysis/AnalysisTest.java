package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.deadbeat.dsl.analysis.TestModels.PLANT;
import static org.deadbeat.dsl.analysis.TestModels.analyse;
import static org.deadbeat.dsl.analysis.TestModels.design;
import static org.deadbeat.dsl.analysis.TestModels.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Design;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Progress;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.ModelSource;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.values.Conversions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalysisTest {
  private static final String USER =
      "import lib.* plant P { A = a B = 1 } design D for P { goal deadbeat }";

  @Test
  void namesAreFoundInThePackageThenInSingleImportsThenInWholeOnes() {
    var value =
        TestModels.x(
            "package p import q.b import r.* const x = [a b c r.a r . /* dot */ P.A pi]",
            "package p const a = 1 const pi = 6",
            "package q const b = 2",
            "package r const a = 4 const b = 0 const c = 3 plant P { A = 5 B = 1 }");
    assertThat(Conversions.matrix(value, false, "x")).isEqualTo(Matrix.row(1, 2, 3, 4, 5, 6));
  }

  @Test
  void aConstantAPlantAndADesignMayShareAName() {
    String text = "const D = 2 plant D { A = D B = D.A } design D for D { goal deadbeat }";
    assertThat(TestModels.problem(text).plant().b()).isEqualTo(Matrix.row(2));
  }

  @Test
  void anErrorDropsOnlyTheDesignsThatNeedIt() {
    Analysis analysis =
        analyse(
            PLANT
                + """
                design Broken for P { goal deadbeat require }
                design Fine for P { goal deadbeat }
                plant Q { A = [1 2 B = 1 }
                design Stranded for Q { goal deadbeat }
                design Later for P { goal robust deadbeat }
                """);
    ModelFile file = analysis.files().get(0);
    assertThat(file.hasSyntaxErrors()).isTrue();
    assertThat(file.diagnostics()).extracting(Diagnostic::line).containsExactly(2, 4);
    assertThat(file.designs()).hasSize(4);
    assertThat(file.designs())
        .filteredOn(design -> design.solve(Progress.NONE).design().isPresent())
        .extracting(design -> design.symbol().name())
        .containsExactly("Fine", "Later");
  }

  @Test
  void anUnreadConstantIsNotReplacedByAnImportedOne() {
    for (String slip :
        List.of(
            "cnst a = 2", "consta = 2", "const = 2", "const a = 2 +", "a = 2", "const a = 2\n3")) {
      Analysis analysis = analyse(slip + "\n" + USER, "package lib const a = 1");
      assertThat(design(analysis, "D").problem()).as(slip).isEmpty();
      assertThat(TestModels.diagnostics(analysis)).as(slip).hasSize(1);
    }
  }

  @Test
  void onlyWhatChangedIsParsedAndSolvedAgain() {
    Analysis first = analyse(USER, "package lib const a = 2 const unused = 1");
    Design solved = solve(first);
    Analysis unrelated = first.with(source(1, "package lib const a = 2 const unused = 7"));
    assertThat(unrelated.files().get(0).model()).isSameAs(first.files().get(0).model());
    assertThat(solve(unrelated)).isSameAs(solved);
    Analysis moved = unrelated.with(source(0, "// new\n" + USER.replace(" ", "  ")));
    assertThat(solve(moved)).isSameAs(solved);
    Analysis changed = moved.with(source(1, "package lib const a = 3"));
    assertThat(solve(changed).gain()).contains(Matrix.row(3));
    assertThat(solve(changed.with(source(2, "const a = 4"))).gain()).contains(Matrix.row(4));
    assertThat(design(changed.without(Path.of("m1.dbc")), "D").problem()).isEmpty();
    assertThat(solve(first)).isSameAs(solved);
  }

  @Test
  void layoutThatSeparatesEntriesIsAChange() {
    String text = "plant P { A = 2 B = [3 -1] } design D for P { goal deadbeat }";
    Analysis first = analyse(text);
    assertThat(solve(first).plant().inputCount()).isEqualTo(2);
    assertThat(solve(first.with(source(0, text.replace("-1", "- 1")))).plant().inputCount())
        .isEqualTo(1);
  }

  @Test
  void findingsMoveWithTheirStatement() {
    String text = "plant P { A = 2 B = 0 } design D for P { goal deadbeat }";
    Analysis first = analyse(text);
    assertThat(design(first, "D").solve(Progress.NONE).diagnostics().get(0).line()).isEqualTo(1);
    Analysis moved = first.with(source(0, "\r\n\r" + text));
    assertThat(design(moved, "D").solve(Progress.NONE).diagnostics().get(0).line()).isEqualTo(3);
  }

  @Test
  void dataFilesAreRelativeToTheirModelAndWatched(@TempDir Path folder) throws IOException {
    Path library = Files.createDirectory(folder.resolve("lib")).resolve("lib.dbc");
    Path data = folder.resolve("a.csv");
    Analysis missing =
        Analysis.of(
            List.of(
                source(0, USER),
                new ModelSource(library, "package lib const a = load('..\\a.csv')")));
    assertThat(TestModels.diagnostics(missing))
        .extracting(each -> each.code().id())
        .containsExactly("data");
    assertThat(design(missing, "D").dataFiles()).containsExactly(data);
    assertThat(design(missing, "D").modelFiles())
        .containsExactlyInAnyOrder(library, Path.of("m0.dbc"));
    Files.writeString(data, "2\n");
    Analysis present = missing.withDataChanged();
    Design solved = solve(present);
    assertThat(solve(present.withDataChanged())).isSameAs(solved);
    Files.writeString(data, "0.1\n");
    Analysis exact = present.with(source(0, USER.replace("deadbeat", "deadbeat exact")));
    assertThat(design(exact, "D").problem().orElseThrow().plant().a().fraction(0, 0))
        .isEqualTo(BigFraction.of(1, 10));
    assertThat(solve(present.withDataChanged()).gain()).contains(Matrix.row(0.1));
  }

  @Test
  void anInterruptLeavesNoTrace() {
    Analysis analysis = analyse(USER, "package lib const a = 1 + 1");
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> analyse(USER)).isInstanceOf(CancellationException.class);
      assertThatThrownBy(() -> solve(analysis)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(solve(analysis).gain()).contains(Matrix.row(2));
  }

  @Test
  void occurrencesCoverTheSymbolsOwnName() {
    String text = "import lib.P const x = lib.P.A + P.B design D for lib.P { goal deadbeat }";
    ModelFile file = analyse(text, "package lib " + PLANT).files().get(0);
    assertThat(file.occurrences())
        .extracting(
            one -> text.substring(one.offset(), one.offset() + one.length()) + one.declares())
        .containsExactly("Pfalse", "xtrue", "Pfalse", "Pfalse", "Dtrue", "Pfalse");
  }

  @Test
  void aMisspeltNameIsCoveredExactly() {
    String text = "const a = 2 * sqr(2) + (bb)' + [1 -cc]";
    assertThat(TestModels.diagnostics(analyse(text)))
        .extracting(one -> text.substring(one.offset(), one.offset() + one.length()))
        .containsExactly("sqr", "bb", "cc");
  }

  @Test
  void docCommentsLoseTheirFrame() {
    Analysis analysis =
        analyse("/**\r\n * One.\r\n *\r\n * Two * 2.\r\n */ // note\nconst a = 1 /**/ const b = 2");
    assertThat(analysis.symbols())
        .extracting(Symbol::comment)
        .containsExactly("One.\n\nTwo * 2.", "");
  }

  private static Design solve(Analysis analysis) {
    return design(analysis, "D").solve(Progress.NONE).design().orElseThrow();
  }
}

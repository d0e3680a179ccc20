package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.deadbeat.core.Progress;
import org.deadbeat.dsl.vocabulary.Automaton;
import org.deadbeat.dsl.vocabulary.Unit;
import org.deadbeat.dsl.vocabulary.Vocabulary;
import org.junit.jupiter.api.Test;

/** Holds the manual to the language. */
class ReferenceTest {
  private static final Path DOCS = Path.of("../../docs");

  @Test
  void theOpeningModelSolvesWithNothingToSay() throws IOException {
    Analysis analysis =
        TestModels.analyse(Files.readString(DOCS.resolve("language.md")).split("```", 3)[1]);
    Solution solution = TestModels.design(analysis, "Lift").solve(Progress.NONE);
    assertThat(TestModels.diagnostics(analysis)).isEmpty();
    assertThat(solution.diagnostics()).isEmpty();
    assertThat(solution.design()).isPresent();
  }

  @Test
  void everyWordIsDescribed() throws IOException {
    assertThat(Files.readString(DOCS.resolve("language.md")))
        .contains(Automaton.keywords())
        .contains(Vocabulary.FUNCTIONS)
        .contains(Stream.of(Unit.values()).map(Unit::symbol).toList());
  }
}

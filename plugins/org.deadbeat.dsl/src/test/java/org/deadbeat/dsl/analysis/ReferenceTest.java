package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.deadbeat.core.Progress;
import org.deadbeat.dsl.syntax.Vocabulary;
import org.junit.jupiter.api.Test;

/** Holds the manual to the language. */
class ReferenceTest {
  private static final Path DOCS = Path.of("../../docs");

  @Test
  void theOpeningModelSolvesWithNothingToSay() throws IOException {
    Analysis analysis =
        Models.analyse(Files.readString(DOCS.resolve("language.md")).split("```", 3)[1]);
    Solution solution = Models.design(analysis, "Lift").solve(Progress.NONE);
    assertThat(Models.diagnostics(analysis)).isEmpty();
    assertThat(solution.diagnostics()).isEmpty();
    assertThat(solution.design()).isPresent();
  }

  @Test
  void everyWordIsDescribed() throws IOException {
    assertThat(Files.readString(DOCS.resolve("language.md")))
        .contains(Vocabulary.KEYWORDS)
        .contains(Vocabulary.FUNCTIONS)
        .contains(Vocabulary.UNITS);
  }

  @Test
  void everyCodeOfTheLanguageAndTheCoreIsListed() throws IOException {
    Pattern code =
        Pattern.compile(
            "(?:error|warning|note|failure|withCode|DesignException|ValueException)\\(\\s*\"([a-z-]+)\"\\s*[,)]");
    StringBuilder sources = new StringBuilder();
    for (String module : List.of(".", "../org.deadbeat.core")) {
      try (Stream<Path> files = Files.walk(Path.of(module, "src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          sources.append(Files.readString(file));
        }
      }
    }
    List<String> codes =
        code.matcher(sources)
            .results()
            .map(found -> "`" + found.group(1) + "`")
            .distinct()
            .toList();
    assertThat(codes).hasSizeGreaterThan(30);
    assertThat(Files.readString(DOCS.resolve("diagnostics.md"))).contains(codes);
  }
}

package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import org.deadbeat.dsl.source.Diagnostic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the messages for bad models to those stored beside them. In a corpus a blank line separates
 * cases, "---" separates the files of a case, and lines that start with ">" are what is said. Each
 * run leaves what is said now under target/, to be copied over the corpus once it has been read.
 */
class BadModelsTest {
  private static final String PRELUDE =
      """
      plant Cart { A = [1 1; 0 1] B = [0; 1] }
      output Position of Cart { C = [1 0] }
      weighting Cost of Cart { Q = 1 }
      """;

  @ParameterizedTest
  @ValueSource(strings = {"syntax", "pastes", "names", "values", "blocks", "designs"})
  void saysWhatIsStored(String corpus) throws IOException {
    String stored = Files.readString(Path.of("src/test/resources/bad", corpus + ".txt"));
    StringBuilder said = new StringBuilder();
    for (String entry : stored.replace("\r", "").split("\n\n", -1)) {
      String model =
          entry.lines().filter(line -> !line.startsWith(">")).collect(Collectors.joining("\n"));
      said.append(said.isEmpty() ? "" : "\n").append(model).append('\n').append(messages(model));
    }
    Files.writeString(Path.of("target", corpus + ".txt"), said);
    assertThat(said.toString()).isEqualToNormalizingNewlines(stored).doesNotContain("> nothing");
  }

  private static String messages(String model) {
    Analysis analysis =
        TestModels.analyse(model.split("\n---\n")).with(TestModels.source(9, PRELUDE));
    StringBuilder messages = new StringBuilder();
    for (Diagnostic one : TestModels.diagnostics(analysis)) {
      String severity = one.severity().name().toLowerCase(Locale.ROOT);
      messages.append("> " + one.file() + ":" + one.line() + ":" + one.column() + ": ");
      messages.append(severity + "[" + one.code().id() + "]: " + one.message() + "\n");
      if (!one.remedy().isEmpty()) {
        messages.append(
            ">   " + one.remedy() + (one.data().isEmpty() ? "" : " " + one.data()) + "\n");
      }
    }
    return messages.isEmpty() ? "> nothing\n" : messages.toString();
  }
}

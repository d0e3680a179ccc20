package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DiagnosticCodeTest {
  @Test
  void theManualListsEachCodeUnderItsSeverityWithItsHelp() throws IOException {
    List<String> rows = new ArrayList<>();
    String severity = "";
    for (String line : Files.readAllLines(Path.of("../../docs/diagnostics.md"))) {
      if (line.startsWith("## ")) {
        severity = line.split(" ")[1].toUpperCase(Locale.ROOT).replaceAll("S$", "");
      } else if (line.startsWith("| `")) {
        String[] cells = line.replaceAll("\\[([^\\]]*)]\\([^)]*\\)", "$1").split(" \\| ?");
        rows.add(severity + " " + cells[0].substring(2) + " " + cells[1]);
      }
    }
    assertThat(rows)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(DiagnosticCode.values())
                .map(code -> code.severity() + " `" + code.id() + "` " + code.help())
                .toList());
  }
}

package org.deadbeat.builder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelSetTest {
  @TempDir Path folder;

  @BeforeEach
  void layOut() throws IOException {
    for (String name :
        List.of("b.dbc", "A.DBC", "a.csv", "._b.dbc", ".git/x.dbc", "can/bus.dbc", "d/can/e.dbc")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.createFile(folder.resolve(name));
    }
  }

  @Test
  void findsEachModelOnceAndInOrder() throws IOException {
    assertThat(names(ModelSet.find(List.of(folder, folder.resolve("can/../b.dbc")), List.of())))
        .isEqualTo("A.DBC b.dbc bus.dbc e.dbc");
  }

  @ParameterizedTest
  @CsvSource({
    "can,A.DBC b.dbc",
    "can/,A.DBC b.dbc",
    "**/can/**,A.DBC b.dbc",
    "can/*.dbc,A.DBC b.dbc e.dbc",
    "./d/can,A.DBC b.dbc bus.dbc",
    "b*.dbc,A.DBC e.dbc",
    "**/b.dbc,A.DBC bus.dbc e.dbc"
  })
  void leavesOutWhatIsExcluded(String glob, String left) throws IOException {
    assertThat(names(ModelSet.find(List.of(folder), List.of(glob)))).isEqualTo(left);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void followsLinksButNotRoundALoop() throws IOException {
    Files.createSymbolicLink(folder.resolve("d/loop"), folder.resolve("d"));
    Files.createSymbolicLink(folder.resolve("d/shared"), folder.resolve("can"));
    assertThat(names(ModelSet.find(List.of(folder.resolve("d")), List.of())))
        .isEqualTo("e.dbc bus.dbc");
  }

  private static String names(ModelSet models) {
    return String.join(" ", models.files().stream().map(f -> f.getFileName().toString()).toList());
  }
}

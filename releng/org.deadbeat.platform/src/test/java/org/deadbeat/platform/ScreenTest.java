package org.deadbeat.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreenTest {
  @ParameterizedTest
  @CsvSource({"Linux,DISPLAY", "Linux,WAYLAND_DISPLAY", "Mac OS X,HOME", "Windows 11,HOME"})
  void aDisplayIsUsedAsItIs(String system, String variable) throws IOException {
    try (Screen screen = Screen.open(system, Map.of(variable, "set")).orElseThrow()) {
      assertThat(screen.showing(new ProcessBuilder()).environment())
          .isEqualTo(new ProcessBuilder().environment());
    }
  }

  @Test
  void thereIsNoScreenWithoutADisplayOrXvfb(@TempDir Path empty) throws IOException {
    assertThat(Screen.open("Linux", Map.of("DISPLAY", "", "PATH", empty.toString()))).isEmpty();
  }
}

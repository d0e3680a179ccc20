package org.deadbeat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ConsoleTest {
  @Test
  void longWorkShowsOnATerminalAndIsWipedAfterwards() throws InterruptedException {
    CountDownLatch shown = new CountDownLatch(1);
    StringWriter out = new StringWriter();
    StringWriter err =
        new StringWriter() {
          @Override
          public void flush() {
            shown.countDown();
          }
        };

    try (Console console = new Console(new PrintWriter(out), new PrintWriter(err), true, false)) {
      console.progress("Big: proving stability", 0.5);
      assertThat(shown.await(5, TimeUnit.MINUTES)).isTrue();
    }
    assertThat(err.toString())
        .matches("(\\[\\d+ s, 50% of designs] Big: proving stability\r +\r)+");
    assertThat(out.toString()).isEmpty();
  }
}

package org.deadbeat.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.ide.LiveDiagnostics;
import org.deadbeat.dsl.ide.Workspace;
import org.deadbeat.dsl.source.Diagnostic;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * From the end of the pause in typing to the marker, for a plant of 30 states. Each key changes an
 * entry of A, so the file is parsed and its design solved and proved anew. The marker is that of an
 * unmet requirement, which is checked last of all.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(1)
public class EditorBenchmark {
  private static final int STATES = 30;
  private static final int INPUTS = 3;
  private static final Path FILE = Path.of("model.dbc");

  @Param({"deadbeat", "deadbeat measure Y", "lq W", "poles slow"})
  public String goal = "deadbeat";

  private final Workspace workspace = new Workspace();
  private final BlockingQueue<Diagnostic> markers = new LinkedBlockingQueue<>();
  private final LiveDiagnostics live =
      new LiveDiagnostics(
          workspace,
          Duration.ZERO,
          (document, found) -> found.stream().filter(Diagnostic::isError).forEach(markers::add));
  private String rest = "";
  private int keys;

  @Setup
  public void open() {
    Random random = new Random(1);
    StringBuilder poles = new StringBuilder();
    for (int k = 0; k < STATES; k++) {
      poles.append(' ').append(0.9 * (2 * k + 1 - STATES) / STATES);
    }
    // The first entry of A is typed.
    rest =
        """
        %s]
          B = [%s]
        }
        output Y of P { C = [%s] }
        weighting W of P { Q = 1 R = 1 }
        const slow = [%s]
        design D for P { goal %s require gain <= 1e-9 }
        """
            .formatted(
                entries(random, STATES, STATES).split(" ", 2)[1],
                entries(random, STATES, INPUTS),
                entries(random, INPUTS, STATES),
                poles,
                goal);
    live.watch(FILE);
  }

  @Benchmark
  public Diagnostic keyToMarker() throws InterruptedException {
    workspace.put(FILE, "plant P {\n  A = [" + ++keys + "e-7 " + rest);
    Diagnostic marker = markers.take();
    if (marker.code() != DiagnosticCode.REQUIREMENT) {
      throw new IllegalStateException("the design did not get to its end: " + marker);
    }
    return marker;
  }

  @TearDown
  public void close() {
    live.close();
  }

  private static String entries(Random random, int rows, int columns) {
    StringBuilder text = new StringBuilder();
    for (int k = 1; k <= rows * columns; k++) {
      text.append(random.nextGaussian() / Math.sqrt(STATES)).append(k % columns == 0 ? '\n' : ' ');
    }
    return text.toString();
  }
}

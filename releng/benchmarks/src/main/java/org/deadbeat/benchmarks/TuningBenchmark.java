package org.deadbeat.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.deadbeat.core.Design;
import org.deadbeat.dsl.ide.Document;
import org.deadbeat.dsl.ide.Knob;
import org.deadbeat.dsl.ide.Location;
import org.deadbeat.dsl.ide.RefusedException;
import org.deadbeat.dsl.ide.Tuning;
import org.deadbeat.dsl.ide.Workspace;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Plot;
import org.deadbeat.generator.chart.Plots;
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
import org.openjdk.jmh.annotations.Warmup;

/**
 * One frame of a dragged slider in an example: the model is read with another number, its design is
 * solved and proved, and the charts of its response and its poles are made. Painting is left out.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(1)
public class TuningBenchmark {
  /** A file of examples/machines, and the place of the design in it. */
  @Param({"pmsm 1", "pmsm 2", "elevator 2"})
  public String design = "pmsm 1";

  private Supplier<List<Chart>> frame = List::of;
  private int frames;

  @Setup
  public void open() throws IOException {
    String[] parts = design.split(" ", 2);
    Path file = Path.of("examples", "machines", parts[0] + ".dbc");
    Workspace workspace = new Workspace();
    workspace.put(file, Files.readString(file));
    Document document = workspace.document(file);
    Location header = document.designs().get(Integer.parseInt(parts[1]) - 1);
    Tuning tuning = document.tuningNear(header.span().offset()).orElseThrow();
    Design start = tuning.preview().design().orElseThrow();
    List<Plot> plots =
        List.of(Plots.all(start, List.of()).get(0), Plots.poles(start, List.of()).orElseThrow());
    Knob knob = tuning.knobs().get(0);
    frame = () -> charts(tuning, knob, plots);
  }

  private List<Chart> charts(Tuning tuning, Knob knob, List<Plot> plots) {
    try {
      Design tuned = tuning.with(knob, knob.scale().text(++frames % 50 / 100.0));
      return plots.stream().flatMap(plot -> plot.again().apply(tuned).stream()).toList();
    } catch (RefusedException refused) {
      throw new IllegalStateException(refused);
    }
  }

  @Benchmark
  public List<Chart> frame() {
    return frame.get();
  }
}

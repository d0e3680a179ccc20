package org.deadbeat.benchmarks;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;
import org.deadbeat.core.Design;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.generator.DesignInfo;
import org.deadbeat.generator.Generators;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A generated {@code step} beside the same law {@link HandWritten written by hand}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init")
public class StepBenchmark {
  /** Makes the generated class a Step, so that neither side pays for a further object. */
  private static final String ADAPTER = "$1 implements " + Step.class.getName() + " {%s";

  private static final String WITHOUT_REFERENCE =
      "public boolean step(double[] x, double[] r, double[] u) { return step(x, u); }";

  @Param({"winding", "4x1", "12x3"})
  public String law;

  private Step generated;
  private Step byHand;
  private double[] measured;
  private final double[] reference = {0.5};
  private double[] command;

  @Setup
  public void setUp() throws IOException, ReflectiveOperationException {
    boolean winding = law.equals("winding");
    Design design =
        (winding ? winding() : Problem.of(SavedPlants.read(law), new Goal.Deadbeat()))
            .build()
            .solve();
    generated =
        compile(
            "Law",
            source(design)
                .replaceFirst(
                    "(public final class Law) \\{",
                    ADAPTER.formatted(winding ? "" : WITHOUT_REFERENCE)));
    byHand =
        winding
            ? new HandWritten.Winding()
            : compile("Hand", HandWritten.stateFeedback(design.gain().orElseThrow()));
    Random random = new Random(1);
    command = new double[design.plant().inputCount()];
    for (int sample = 0; sample < 100; sample++) {
      measured = random.doubles(design.plant().ownOrder()).toArray();
      double[] other = new double[command.length];
      boolean accepted = generated() && byHand.step(measured, reference, other);
      if (!accepted || Matrix.row(other).minus(Matrix.row(command)).maxAbs() > 1e-9) {
        throw new IllegalStateException("the two laws differ at sample " + sample);
      }
    }
  }

  @Benchmark
  public boolean generated() {
    return generated.step(measured, reference, command);
  }

  @Benchmark
  public boolean byHand() {
    return byHand.step(measured, reference, command);
  }

  private static Problem.Builder winding() {
    Plant plant =
        Plant.discrete(Matrix.row(HandWritten.POLE), Matrix.row(HandWritten.DRIVE))
            .delay(1)
            .limits(0, -HandWritten.VOLTS, HandWritten.VOLTS)
            .build();
    return Problem.of(plant, new Goal.Deadbeat())
        .track(Output.of("current", plant, Matrix.row(1)))
        .integral();
  }

  private static String source(Design design) {
    return Generators.files(new DesignInfo("", "Law", "P", "", "", ""), design).stream()
        .filter(file -> file.path().endsWith(".java"))
        .map(file -> new String(file.content(), StandardCharsets.UTF_8))
        .findFirst()
        .orElseThrow();
  }

  private static Step compile(String name, String source)
      throws IOException, ReflectiveOperationException {
    Path folder = Files.createTempDirectory(Path.of(System.getProperty("plants", ".")), "step");
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", file.toString());
    ClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
    return (Step) loader.loadClass(name).getConstructor().newInstance();
  }
}

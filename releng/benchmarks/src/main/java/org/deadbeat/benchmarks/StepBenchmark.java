package org.deadbeat.benchmarks;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import javax.tools.ToolProvider;
import org.deadbeat.core.Design;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Problem;
import org.deadbeat.generator.DesignInfo;
import org.deadbeat.generator.GeneratedFile;
import org.deadbeat.generator.Generators;
import org.ejml.simple.SimpleMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A generated {@code step} beside the same law, u = -K x, on EJML's SimpleMatrix. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init")
public class StepBenchmark {
  private static final String ADAPTER =
      """
      public final class Adapter implements java.util.function.BiPredicate<double[], double[]> {
        private final Law law = new Law();
        public boolean test(double[] measured, double[] command) {
          return law.step(measured, command);
        }
      }
      """;

  @Param({"4x1", "12x3"})
  public String size;

  private BiPredicate<double[], double[]> generated;
  private SimpleMatrix negatedGain;
  private double[] measured;
  private double[] command;

  @Setup
  public void setUp() throws IOException, ReflectiveOperationException {
    Design design = Problem.of(SavedPlants.read(size), new Goal.Deadbeat()).build().solve();
    generated = compile(design);
    negatedGain = new SimpleMatrix(design.gain().orElseThrow().negate().toArray());
    measured = new Random(1).doubles(design.plant().order()).toArray();
    command = new double[design.plant().inputCount()];
  }

  @Benchmark
  public boolean generated() {
    return generated.test(measured, command);
  }

  /** From an array to an array, as {@code step} does, but with no check of the numbers. */
  @Benchmark
  public double[] simpleMatrix() {
    SimpleMatrix product = negatedGain.mult(new SimpleMatrix(measured));
    for (int i = 0; i < command.length; i++) {
      command[i] = product.get(i);
    }
    return command;
  }

  @SuppressWarnings("unchecked")
  private static BiPredicate<double[], double[]> compile(Design design)
      throws IOException, ReflectiveOperationException {
    Path folder = Files.createTempDirectory(Path.of(System.getProperty("plants", ".")), "step");
    Path law = folder.resolve("Law.java");
    for (GeneratedFile file :
        Generators.files(new DesignInfo("", "Law", "P", "", "", ""), design)) {
      if (file.path().endsWith(".java")) {
        Files.write(law, file.content());
      }
    }
    Path adapter = Files.writeString(folder.resolve("Adapter.java"), ADAPTER);
    ToolProvider.getSystemJavaCompiler()
        .run(null, null, null, "-proc:none", law.toString(), adapter.toString());
    ClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
    return (BiPredicate<double[], double[]>)
        loader.loadClass("Adapter").getConstructor().newInstance();
  }
}

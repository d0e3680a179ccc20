package org.deadbeat.benchmarks;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Weighting;
import org.deadbeat.core.internal.goal.Goals;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** LQ regulation with Q = I and R = I. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class LqBenchmark {
  @Param({"50x10", "200x40", "500x100"})
  public String size;

  private Goal.Lq goal;
  private Problem problem;

  @Setup
  public void setUp() throws IOException {
    Plant plant = SavedPlants.read(size);
    Matrix q = Matrix.identity(plant.order());
    goal = new Goal.Lq(Weighting.of("W", q, Matrix.identity(plant.inputCount())));
    problem = Problem.of(plant, goal).build();
  }

  /** The checks that a solution exists, the Riccati solution and its refinement. */
  @Benchmark
  public Matrix gain() {
    return Goals.solver(goal).solve(problem.plant(), problem.method(), Progress.NONE).gain();
  }
}

package org.deadbeat.benchmarks;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.deadbeat.core.Design;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.internal.deadbeat.MinimumTime;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Staircase;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The default deadbeat design: its gain, and all of it. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class DeadbeatBenchmark {
  @Param({"200x40", "500x100"})
  public String size;

  private Plant plant;

  @Setup
  public void setUp() throws IOException {
    plant = SavedPlants.read(size);
  }

  /** Balancing, the staircase form and the least gain: what the peer computes. */
  @Benchmark
  public Matrix gain() {
    return MinimumTime.of(Staircase.of(Plants.pair(plant)), MinimumTime.Objective.GAIN).gain();
  }

  /** That, the weight, the code, and the proofs of the table and of the code. */
  @Benchmark
  public Design design() {
    return Problem.of(plant, new Goal.Deadbeat()).build().solve();
  }
}

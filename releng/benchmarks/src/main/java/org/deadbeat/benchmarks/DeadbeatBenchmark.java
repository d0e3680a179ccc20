package org.deadbeat.benchmarks;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.deadbeat.core.Design;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.certificate.Claim;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.certificate.Prover;
import org.deadbeat.core.internal.deadbeat.MinimumTime;
import org.deadbeat.core.internal.plant.Outputs;
import org.deadbeat.core.internal.system.Staircase;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The default deadbeat design: its gain, its certificate, and all of it together. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init")
public class DeadbeatBenchmark {
  @Param({"200x40", "500x100"})
  public String size;

  private Plant plant;
  private Loop loop;
  private Claim claim;

  @Setup
  public void setUp() throws IOException {
    plant = SavedPlants.read(size);
    Design design = design();
    loop =
        new Loop(
            Plants.pair(plant),
            Outputs.measured(plant, Optional.empty()),
            design.controller().orElseThrow(),
            0);
    claim = new Claim(1, design.steps(), Optional.empty(), Optional.empty());
  }

  /** Balancing, the staircase form and the least gain: what the peer computes. */
  @Benchmark
  public Matrix gain() {
    return MinimumTime.of(Staircase.of(Plants.pair(plant)), MinimumTime.Objective.GAIN).gain();
  }

  @Benchmark
  public Prover.Verdict certificate() {
    return Prover.prove(loop, claim, Progress.NONE);
  }

  /** Both of those, and the weight. */
  @Benchmark
  public Design design() {
    return Problem.of(plant, new Goal.Deadbeat()).build().solve();
  }
}

package org.deadbeat.generator;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Certificate;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Sweep;

/** A design with made-up numbers, for shapes that would be slow or hard to reach by solving. */
record Stub(
    Problem problem, Optional<Matrix> gain, Optional<Controller> controller, List<Detail> details)
    implements Design {
  static final DesignInfo INFO = named("demo.drive", "Main");

  static DesignInfo named(String packageName, String name) {
    return new DesignInfo(packageName, name, "P", "model.dbc", "", "");
  }

  /** The text of the design's file with this ending. */
  static String text(DesignInfo info, Design design, String ending) {
    GeneratedFile file =
        Generators.files(info, design).stream()
            .filter(candidate -> candidate.path().endsWith(ending))
            .findFirst()
            .orElseThrow();
    return new String(file.content(), StandardCharsets.UTF_8);
  }

  /** Inputs are limited on both sides away from zero, on one side, and not at all, in turn. */
  static Plant.Builder plant(int states, int inputs) {
    Plant.Builder plant =
        Plant.discrete(Matrix.zeros(states, states), Matrix.zeros(states, inputs));
    for (int i = 0; i < inputs; i += 3) {
      plant.limits(i, 0.05, 0.4);
      if (i + 1 < inputs) {
        plant.limits(i + 1, Double.NEGATIVE_INFINITY, -0.1);
      }
    }
    return plant;
  }

  /** A controller with random gains, some of them 0, 1 or -1. */
  static Stub random(Plant plant, int order, int measurements, int references, long seed) {
    Random random = new Random(seed);
    int inputs = plant.inputCount();
    Problem.Builder problem = Problem.of(plant, new Goal.Deadbeat());
    if (measurements != plant.order()) {
      problem.measure(Output.of("Y", plant, gains(measurements, plant.order(), random)));
    }
    if (references > 0) {
      problem.track(Output.of("Z", plant, gains(references, plant.order(), random)));
    }
    Controller controller =
        new Controller(
            gains(order, order, random).times(1.0 / (order + 1)),
            gains(order, measurements, random),
            gains(inputs, order, random),
            gains(inputs, measurements, random),
            gains(order, references, random),
            gains(inputs, references, random),
            gains(order, inputs, random).times(0.1 / ((order + 1) * inputs)));
    Matrix gain = gains(inputs, plant.order(), random);
    return new Stub(problem.build(), Optional.of(gain), Optional.of(controller), List.of());
  }

  private static Matrix gains(int rows, int columns, Random random) {
    return Matrix.generate(
        rows,
        columns,
        (i, j) -> random.nextInt(3) == 0 ? random.nextInt(3) - 1 : random.nextGaussian());
  }

  @Override
  public List<Integer> reachabilityIndices() {
    return List.of(problem.plant().order());
  }

  @Override
  public OptionalInt steps() {
    return OptionalInt.empty();
  }

  @Override
  public Optional<Certificate> certificate() {
    return Optional.empty();
  }

  @Override
  public Optional<Sweep> sweep() {
    return Optional.empty();
  }

  @Override
  public List<Finding> findings() {
    return List.of();
  }

  @Override
  public List<Complex> poles() {
    return List.of();
  }
}

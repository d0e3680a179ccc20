package org.deadbeat.generator;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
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
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Sweep;
import org.deadbeat.core.code.Form;
import org.deadbeat.core.code.Numbering;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.WeightedSum;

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

  /** The controller's equations as they stand. Its rest is taken to be B m, and c its estimate. */
  @Override
  public Optional<Realisation> realisation() {
    return controller.map(
        given -> {
          int order = given.order();
          int inputs = given.commandCount();
          Numbering numbering =
              new Numbering(order, given.measurementCount(), given.referenceCount(), inputs);
          Matrix wanted = given.c().beside(given.d()).beside(given.dr());
          Matrix identity = Matrix.identity(inputs);
          Matrix cut =
              Matrix.zeros(inputs, numbering.applied(0)).beside(identity).beside(identity.negate());
          Matrix next =
              given
                  .a()
                  .beside(given.b())
                  .beside(given.br())
                  .beside(Matrix.zeros(order, 1 + 2 * inputs))
                  .beside(given.e());
          return new Realisation(
              Form.DIRECT,
              FloatFormat.DOUBLE,
              numbering,
              sums("u", wanted),
              sums("command", Matrix.zeros(inputs, numbering.value(0)).beside(identity)),
              order == 0 ? List.of() : sums("cut", cut),
              sums("c", next),
              sums("c", Matrix.zeros(order, order).beside(given.b())),
              sums("z", Matrix.identity(order)));
        });
  }

  private static List<WeightedSum> sums(String name, Matrix rows) {
    List<WeightedSum> sums = new ArrayList<>();
    for (int i = 0; i < rows.rows(); i++) {
      WeightedSum.Builder sum = new WeightedSum.Builder(name + i);
      for (int j = 0; j < rows.columns(); j++) {
        sum.add(j, rows.get(i, j));
      }
      sums.add(sum.build());
    }
    return sums;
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

package org.deadbeat.generator;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Design;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Variation;

/** Problems that the tests really solve. */
final class Machines {
  static final double RESISTANCE = 0.6;
  static final double INDUCTANCE = 1.8e-3;
  static final double SAMPLE = 50e-6;
  static final double BUS = 48;

  private Machines() {}

  /** The current loop of a winding with one sample of delay. */
  static Problem.Builder currentLoop() {
    Plant plant = winding(INDUCTANCE);
    return Problem.of(plant, new Goal.Deadbeat()).track(Output.of("Current", plant, Matrix.row(1)));
  }

  static Design variedCurrentLoop() {
    Variation variation =
        new Variation(
            List.of(new Variation.Range("L", INDUCTANCE, 0.6 * INDUCTANCE, 1.5 * INDUCTANCE)),
            point -> new Variation.Instance(winding(point.get(0)), Optional.empty()));
    return currentLoop().vary(variation).require(Requirement.stable()).build().solve();
  }

  /** Position and speed, in discrete time; its deadbeat gain is [1 3/2]. */
  static Plant.Builder doubleIntegrator() {
    return Plant.discrete(Matrix.ofRowMajor(2, 2, 1, 1, 0, 1), Matrix.column(0.5, 1))
        .states(List.of("position", "speed"))
        .inputs(List.of("force"));
  }

  static Problem.Builder deadbeat(Plant.Builder plant) {
    return Problem.of(plant.build(), new Goal.Deadbeat());
  }

  private static Plant winding(double inductance) {
    return Plant.continuous(
            Matrix.row(-RESISTANCE / inductance), Matrix.row(1 / inductance), SAMPLE)
        .delay(1)
        .states(List.of("current"))
        .inputs(List.of("voltage"))
        .limits(0, -BUS, BUS)
        .build();
  }
}

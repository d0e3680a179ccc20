package org.deadbeat.core;

/** A controller stepping a plant, by the equations that {@link Controller} documents. */
final class Bench {
  private final Controller controller;
  private final Plant plant;
  private final Output sensor;
  private Matrix state;
  private Matrix memory;
  private Matrix applied;
  private Matrix disturbance;

  /** The design's controller on a plant that may differ from its own, both at rest. */
  Bench(Design design, Plant plant) {
    this.plant = plant;
    controller = design.controller().orElseThrow();
    sensor =
        design
            .problem()
            .measured()
            .orElse(Output.of("x", plant, Matrix.identity(plant.ownOrder())));
    state = Matrix.zeros(plant.order(), 1);
    memory = Matrix.zeros(controller.order(), 1);
    applied = Matrix.zeros(plant.inputCount(), 1);
    disturbance = Matrix.zeros(plant.order(), 1);
  }

  void start(Matrix plantState, Matrix controllerState) {
    state = plantState;
    memory = controllerState;
  }

  /** Adds this to the plant's own states at every step. */
  void disturb(Matrix constant) {
    disturbance = constant.above(Matrix.zeros(plant.order() - plant.ownOrder(), 1));
  }

  /** Takes a step, and returns the watched output as it was during that step. */
  Matrix step(Matrix reference, Output watched) {
    // Only the command of the previous step is known when the sensor is read for this command.
    Matrix wish =
        controller
            .c()
            .times(memory)
            .plus(controller.d().times(read(sensor)))
            .plus(controller.dr().times(reference));
    applied =
        Matrix.generate(
            wish.rows(),
            1,
            (i, j) -> {
              Plant.Limits limits = plant.limits().get(i);
              return Math.max(limits.low(), Math.min(limits.high(), wish.get(i, 0)));
            });
    Matrix output = read(watched);
    memory =
        controller
            .a()
            .times(memory)
            .plus(controller.b().times(read(sensor)))
            .plus(controller.br().times(reference))
            .plus(controller.e().times(applied.minus(wish)));
    state = plant.a().times(state).plus(plant.b().times(applied)).plus(disturbance);
    return output;
  }

  /** The watched output at the step with this number, counting from the next one as zero. */
  Matrix after(int steps, Matrix reference, Output watched) {
    for (int k = 0; k < steps; k++) {
      step(reference, watched);
    }
    return step(reference, watched);
  }

  /** The state of plant and controller. */
  Matrix whole() {
    return state.above(memory);
  }

  private Matrix read(Output output) {
    int n = plant.order();
    Matrix acting = n == plant.ownOrder() ? applied : state.rowRange(n - plant.inputCount(), n);
    return output.c().times(state.rowRange(0, plant.ownOrder())).plus(output.d().times(acting));
  }
}

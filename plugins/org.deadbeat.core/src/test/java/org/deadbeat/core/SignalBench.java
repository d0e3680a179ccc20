package org.deadbeat.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;

/**
 * A controller around a plant as it was given, under signals that are functions of the time in
 * samples. A continuous plant is integrated by Runge and Kutta, so no sampling of the core's is
 * used.
 */
final class SignalBench {
  private static final int SUBSTEPS = 64;

  private final Design design;
  private final Controller controller;
  private final Plant plant;
  private final List<Matrix> commands = new ArrayList<>();
  private DoubleFunction<Matrix> reference;
  private DoubleFunction<Matrix> disturbance;
  private Matrix state;
  private Matrix memory;

  SignalBench(Design design, Plant plant) {
    this.design = design;
    this.plant = plant;
    controller = design.controller().orElseThrow();
    reference = time -> Matrix.zeros(controller.referenceCount(), 1);
    disturbance = time -> Matrix.zeros(plant.disturbances().size(), 1);
    state = Matrix.zeros(plant.ownOrder(), 1);
    memory = Matrix.zeros(controller.order(), 1);
  }

  /** So many signals that are each a sum of these waveforms, with random sizes and phases. */
  static DoubleFunction<Matrix> signal(
      Random random, int rows, List<Waveform> sum, double seconds) {
    Matrix sizes = TestPlants.gaussian(random, rows, 2 * sum.size());
    return time ->
        sizes.times(
            Matrix.generate(
                sizes.columns(),
                1,
                (i, j) -> {
                  if (sum.get(i / 2) instanceof Waveform.Sine sine) {
                    return Math.cos(2 * Math.PI * sine.hertz() * seconds * time + i % 2);
                  }
                  return sum.get(i / 2) instanceof Waveform.Ramp && i % 2 == 1 ? time / 8 : 1;
                }));
  }

  SignalBench following(DoubleFunction<Matrix> signal) {
    reference = signal;
    return this;
  }

  SignalBench disturbed(DoubleFunction<Matrix> signal) {
    disturbance = signal;
    return this;
  }

  SignalBench from(Matrix start) {
    state = start;
    return this;
  }

  /** Runs on to the last of these samples, and returns the largest error from the first. */
  double largestError(Output watched, int first, int last) {
    double largest = 0;
    for (int k = commands.size(); k <= last; k++) {
      command(k);
      Matrix wanted =
          controller.referenceCount() > 0 ? reference.apply(k) : Matrix.zeros(watched.size(), 1);
      largest = k < first ? 0 : Math.max(largest, read(watched, k).minus(wanted).norm());
      move(k);
    }
    return largest;
  }

  private void command(int k) {
    Matrix wish =
        controller
            .c()
            .times(memory)
            .plus(controller.d().times(measured(k)))
            .plus(controller.dr().times(reference.apply(k)))
            .plus(offset("command", controller.commandCount()));
    Matrix applied =
        Matrix.generate(
            wish.rows(),
            1,
            (i, j) ->
                Math.max(
                    plant.limits().get(i).low(),
                    Math.min(plant.limits().get(i).high(), wish.get(i, 0))));
    commands.add(applied);
    memory =
        controller
            .a()
            .times(memory)
            .plus(controller.b().times(measured(k)))
            .plus(controller.br().times(reference.apply(k)))
            .plus(controller.e().times(applied.minus(wish)))
            .plus(offset("state", controller.order()));
  }

  private Matrix offset(String key, int rows) {
    return design.detail("offset").stream()
        .flatMap(group -> ((Detail.Group) group).value().stream())
        .filter(part -> part.key().equals(key))
        .map(part -> ((Detail.Grid) part).value())
        .findFirst()
        .orElse(Matrix.zeros(rows, 1));
  }

  private Matrix measured(int k) {
    Matrix all = design.problem().measured().map(sensor -> read(sensor, k)).orElse(state);
    for (String name : design.problem().measuredDisturbances()) {
      int place = plant.disturbances().indexOf(name);
      all = all.above(disturbance.apply(k).rowRange(place, place + 1));
    }
    return all;
  }

  private Matrix read(Output output, int k) {
    return output.c().times(state).plus(output.d().times(acting(k)));
  }

  private Matrix acting(double time) {
    return Matrix.generate(
        plant.inputCount(),
        1,
        (i, j) -> {
          int sample = (int) Math.floor(time - plant.delays().get(i));
          return sample >= 0 && sample < commands.size() ? commands.get(sample).get(i, 0) : 0;
        });
  }

  private void move(int k) {
    if (!plant.isContinuous()) {
      state = rate(state, acting(k), k);
      return;
    }
    double step = 1.0 / SUBSTEPS;
    double seconds = step * plant.sampleTime().orElseThrow();
    for (int i = 0; i < SUBSTEPS; i++) {
      double time = k + i * step;
      Matrix input = acting(time + step / 2);
      Matrix first = rate(state, input, time);
      Matrix second = rate(state.plus(first.times(seconds / 2)), input, time + step / 2);
      Matrix third = rate(state.plus(second.times(seconds / 2)), input, time + step / 2);
      Matrix fourth = rate(state.plus(third.times(seconds)), input, time + step);
      state = state.plus(first.plus(second.plus(third).times(2)).plus(fourth).times(seconds / 6));
    }
  }

  private Matrix rate(Matrix at, Matrix input, double time) {
    return plant
        .givenA()
        .times(at)
        .plus(plant.givenB().times(input))
        .plus(plant.givenG().times(disturbance.apply(time)));
  }
}

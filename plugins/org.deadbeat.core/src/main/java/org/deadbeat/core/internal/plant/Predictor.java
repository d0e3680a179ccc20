package org.deadbeat.core.internal.plant;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.system.Staircase;

/**
 * A plant with a long delay, as the same plant with at most one sample of it, whose state is
 * predicted for the time at which the present command starts to count. With d the samples taken
 * off, and z the short plant's state,
 *
 * <pre>
 * z[k+d] = A^d z[k] + B u[k-1] + A B u[k-2] + ... + A^(d-1) B u[k-d]
 * </pre>
 *
 * so a gain for the short plant, times that map, serves the whole.
 *
 * @param shortened whose delay states are the oldest ones of the whole plant
 * @param samples d
 */
public record Predictor(Plant shortened, int samples) {
  /** Empty for a plant that is small, or whose delay is the lesser part of it. */
  public static Optional<Predictor> of(Plant plant) {
    int samples = (int) Math.ceil(plant.delay()) - 1;
    if (plant.order() <= Staircase.EXTENDED_ORDER
        || 2 * samples * plant.inputCount() < plant.order()) {
      return Optional.empty();
    }
    Plant.Builder builder =
        plant.isContinuous()
            ? Plant.continuous(plant.givenA(), plant.givenB(), plant.sampleTime().orElseThrow())
            : Plant.discrete(plant.givenA(), plant.givenB());
    builder.states(plant.states().subList(0, plant.ownOrder())).inputs(plant.inputs());
    return Optional.of(new Predictor(builder.delay(plant.delay() - samples).build(), samples));
  }

  /** The map from the whole plant's state to the prediction. */
  public MpMatrix map(Precision precision) {
    MpMatrix a = precision.of(shortened.a());
    MpMatrix map = start(precision);
    MpMatrix effect = precision.of(shortened.b());
    MpMatrix free = precision.of(Matrix.identity(shortened.order()));
    for (int age = 1; age <= samples; age++) {
      map.put(0, column(age), effect);
      effect = a.times(effect);
      free = a.times(free);
    }
    int own = shortened.ownOrder();
    map.put(0, 0, free.columnRange(0, own));
    map.put(0, column(samples + 1), free.columnRange(own, shortened.order()));
    return map;
  }

  /** The cost of the samples that no command can change any more, for a cost z'Qz of each. */
  public Matrix unavoidable(Matrix q) {
    Precision precision = Precision.DOUBLE;
    MpMatrix state = start(precision);
    MpMatrix sum = precision.zeros(state.columns(), state.columns());
    for (int age = samples; age > 0; age--) {
      sum.addProduct(state.transpose(), precision.of(q).times(state), 0);
      state = precision.of(shortened.a()).times(state);
      state.put(0, column(age), precision.of(shortened.b()));
    }
    return sum.toMatrix();
  }

  /** The reachability indices of the whole plant, for those of the short one. */
  public List<Integer> indices(Staircase staircase) {
    return staircase.indices().stream().map(index -> index + samples).toList();
  }

  /** The map to the short plant's present state. */
  private MpMatrix start(Precision precision) {
    int own = shortened.ownOrder();
    int skipped = samples * shortened.inputCount();
    return precision.of(
        Matrix.generate(
            shortened.order(),
            shortened.order() + skipped,
            (i, j) -> j == (i < own ? i : i + skipped) ? 1 : 0));
  }

  private int column(int age) {
    return shortened.ownOrder() + (age - 1) * shortened.inputCount();
  }
}

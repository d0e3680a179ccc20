package org.deadbeat.core.internal.ranges;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.deadbeat.core.Variation;
import org.deadbeat.core.internal.taylor.Monomials;
import org.deadbeat.core.internal.taylor.TaylorModel;

/**
 * A closed interval for each constant.
 *
 * @param share the part of the whole proof that it stands for
 */
record Box(List<Side> sides, double share) {
  /** One constant's interval, and how often it has been cut. */
  record Side(double low, double high, int cuts) {
    /** Ends that lie far apart by ratio are cut at their geometric mean. */
    double middle() {
      double ratio = high / low;
      boolean spread = ratio > 4 || (ratio > 0 && ratio < 0.25);
      return spread && low != 0
          ? Math.copySign(Math.sqrt(Math.abs(low)) * Math.sqrt(Math.abs(high)), low)
          : centre();
    }

    double centre() {
      return Math.max(low, Math.min(high, low / 2 + high / 2));
    }

    boolean isPoint() {
      return low == high;
    }
  }

  static Box of(List<Variation.Range> ranges) {
    return new Box(ranges.stream().map(one -> new Side(one.low(), one.high(), 0)).toList(), 1);
  }

  /** The box of just this point. */
  static Box at(List<Double> point) {
    return new Box(point.stream().map(value -> new Side(value, value, 0)).toList(), 0);
  }

  List<Double> centre() {
    return sides.stream().map(Side::centre).toList();
  }

  /** The number of sides that are no point. */
  int dimension() {
    return (int) sides.stream().filter(side -> !side.isPoint()).count();
  }

  /** With the other sides shrunk to their centres. */
  Box keeping(IntPredicate kept) {
    List<Side> point = at(centre()).sides;
    return new Box(
        IntStream.range(0, sides.size())
            .mapToObj(i -> (kept.test(i) ? sides : point).get(i))
            .toList(),
        0);
  }

  boolean canCut(int index, int mostCuts) {
    Side side = sides.get(index);
    return side.cuts < mostCuts && side.low < side.middle() && side.middle() < side.high;
  }

  List<Box> halves(int index) {
    Side side = sides.get(index);
    return List.of(
        with(index, new Side(side.low, side.middle(), side.cuts + 1)),
        with(index, new Side(side.middle(), side.high, side.cuts + 1)));
  }

  /** A box between each two of these values of the last constant. */
  List<Box> cutLastAt(List<Double> values) {
    List<Box> cells = new ArrayList<>();
    for (int k = 1; k < values.size(); k++) {
      List<Side> cell = new ArrayList<>(sides);
      cell.set(cell.size() - 1, new Side(values.get(k - 1), values.get(k), 0));
      cells.add(new Box(cell, share / (values.size() - 1)));
    }
    return cells;
  }

  /** A model of each constant, in as many variables as the box has dimensions. */
  List<TaylorModel> constants(Monomials monomials) {
    List<TaylorModel> constants = new ArrayList<>();
    int variable = 0;
    for (Side side : sides) {
      constants.add(
          side.isPoint()
              ? TaylorModel.constant(monomials, side.low)
              : TaylorModel.variable(monomials, variable++, side.low, side.high));
    }
    return constants;
  }

  private Box with(int index, Side side) {
    List<Side> changed = new ArrayList<>(sides);
    changed.set(index, side);
    return new Box(changed, share / 2);
  }
}

package org.deadbeat.core.internal.ranges;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.function.DoubleConsumer;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.formula.EnclosureException;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.ranges.RangeOutcome.Broken;
import org.deadbeat.core.internal.ranges.RangeOutcome.Proved;
import org.deadbeat.core.internal.ranges.RangeOutcome.Undecided;
import org.deadbeat.core.internal.taylor.Monomials;

/**
 * Cuts boxes in two, the largest first, until the poles are proved inside a radius on each, a point
 * is found where they are not, or the budget is spent. The budget counts operations and not time,
 * so the outcome is the same on every machine.
 */
final class Subdivision {
  private static final int MOST_CUTS = 44;

  /** What a product of Taylor models costs besides its multiplications. */
  private static final int OVERHEAD = 30;

  /** The degree of the Taylor models, for boxes of no dimension, of one, of two, and so on. */
  private static final int[] DEGREES = {0, 6, 6, 5, 4, 3, 2, 2, 2, 2};

  /** The same for the cells of a schedule, which are many and small, and for a large loop. */
  private static final int[] LOW_DEGREES = {0, 3, 3, 3, 2, 2, 2, 2, 2, 2};

  /** The cost of an enclosure with about twenty states. */
  private static final double LARGE = 3e5;

  /** A side whose own defect is less than this is no reason for a box to fail. */
  private static final double HARMLESS = 1e-3;

  private final LoopFamily family;
  private final double radius;
  private final Map<Integer, Monomials> spaces = new HashMap<>();
  private final boolean isScheduled;

  /** The cells of a schedule are alike, so a cut across another range is made in them all. */
  private final Map<List<Box.Side>, Integer> cutsMade = new HashMap<>();

  private double budget;
  private boolean rounded;
  private String obstacle = "";

  Subdivision(LoopFamily family, double radius, boolean rounded, double budget) {
    this.family = family;
    this.radius = radius;
    this.rounded = rounded;
    this.budget = budget;
    isScheduled = family.boxes().size() > 1;
  }

  RangeOutcome search(DoubleConsumer done) {
    Queue<Box> open = new ArrayDeque<>(family.boxes());
    Optional<RangeOutcome> givenUp = Optional.empty();
    int boxes = 0;
    double share = 0;
    while (!open.isEmpty()) {
      Cancellation.check();
      Box box = open.remove();
      Integer usual = cutsMade.get(others(box));
      if (usual != null) {
        open.addAll(box.halves(usual));
        continue;
      }
      if (budget < cost(box)) {
        return givenUp.orElse(spent(share, box));
      }
      if (defect(box) < 1) {
        boxes++;
        share += box.share();
        done.accept(share);
        continue;
      }
      List<Double> centre = box.centre();
      if (isProvable(Box.at(centre))) {
        OptionalInt side = sideToCut(box);
        if (side.isPresent()) {
          if (isScheduled && side.getAsInt() < box.sides().size() - 1) {
            cutsMade.put(others(box), side.getAsInt());
          }
          open.addAll(box.halves(side.getAsInt()));
          continue;
        }
        defect(box);
      } else if (isBroken(centre)) {
        return new Broken(centre);
      }
      givenUp = Optional.of(givenUp.orElse(new Undecided(obstacle, Optional.of(centre))));
    }
    return givenUp.orElse(new Proved(boxes, rounded));
  }

  private static Undecided spent(double share, Box next) {
    if (next.sides().stream().allMatch(side -> side.cuts() == 0) && share == 0) {
      return new Undecided("the loop has too many states or ranges", Optional.empty());
    }
    String reason = "the work allowed covered " + Math.min(99, (int) (100 * share)) + " percent";
    return new Undecided(reason, Optional.of(next.centre()));
  }

  /** Where the code's rounding would take up most of the room, the proof goes on without it. */
  private boolean isProvable(Box point) {
    double defect = defect(point);
    if (rounded && !(defect < 0.5)) {
      rounded = false;
      defect = defect(point);
      rounded = !(defect < 0.5);
    }
    return defect < 0.5;
  }

  private boolean isBroken(List<Double> point) {
    try {
      return family.radius(point) >= radius;
    } catch (DesignException noPlant) {
      return false;
    }
  }

  /** The side that alone does the most harm; if none does any, the one that was cut least. */
  private OptionalInt sideToCut(Box box) {
    OptionalInt best = OptionalInt.empty();
    double worst = 0;
    for (int i = 0; i < box.sides().size(); i++) {
      int index = i;
      if (box.canCut(index, MOST_CUTS)) {
        double harm = box.dimension() == 1 ? 1 : defect(box.keeping(side -> side == index));
        harm = Math.max(HARMLESS, harm);
        if (harm > worst || (harm == worst && cuts(box, index) < cuts(box, best.orElseThrow()))) {
          worst = harm;
          best = OptionalInt.of(index);
        }
      } else if (!box.sides().get(index).isPoint()
          && !(defect(box.keeping(side -> side == index)) < 1)) {
        return OptionalInt.empty();
      }
    }
    return best;
  }

  private static List<Box.Side> others(Box box) {
    return box.sides().subList(0, box.sides().size() - 1);
  }

  private static int cuts(Box box, int index) {
    return box.sides().get(index).cuts();
  }

  private double defect(Box box) {
    budget -= cost(box);
    try {
      LoopEnclosure loop = family.enclose(box, box.constants(monomials(box)));
      obstacle = "a pole is too near the circle, or the loop too ill-conditioned";
      return LyapunovDefect.of(rounded ? loop.rounded() : loop, radius);
    } catch (EnclosureException failure) {
      obstacle = failure.reason();
      return Double.POSITIVE_INFINITY;
    }
  }

  private double cost(Box box) {
    return family.cost() * (monomials(box).pairs() + OVERHEAD);
  }

  private Monomials monomials(Box box) {
    int[] degrees = isScheduled || family.cost() > LARGE ? LOW_DEGREES : DEGREES;
    return spaces.computeIfAbsent(
        box.dimension(),
        count -> new Monomials(count, count < degrees.length ? degrees[count] : 1));
  }
}

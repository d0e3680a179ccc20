package org.deadbeat.core.internal.ranges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.code.Numbering;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.WeightedSum;
import org.deadbeat.core.formula.EnclosureException;
import org.deadbeat.core.internal.taylor.Monomials;
import org.deadbeat.core.internal.taylor.TaylorMatrix;
import org.deadbeat.core.internal.taylor.TaylorModel;

/**
 * Encloses one step of a controller's code around a plant, inside the limits and with no reference
 * or disturbance. The state is the plant's and then the code's own.
 *
 * @param factors for each sum of {@link Realisation#step}, a model of each term's factor
 * @param places for each state of the code, its place in the loop's; negative if it plays no part
 */
record LoopEnclosure(
    PlantEnclosure plant, Realisation code, List<List<TaylorModel>> factors, List<Integer> places) {

  /** With the factors that the code has, and a model of each slot of its schedule. */
  static LoopEnclosure of(PlantEnclosure plant, Realisation code, List<TaylorModel> slots) {
    Monomials monomials = plant.a().monomials();
    List<List<TaylorModel>> factors = new ArrayList<>();
    for (WeightedSum sum : code.step().toList()) {
      List<TaylorModel> terms = new ArrayList<>();
      for (int term = 0; term < sum.size(); term++) {
        terms.add(
            sum.slot(term) < 0
                ? TaylorModel.constant(monomials, sum.factor(term))
                : slots.get(sum.slot(term)));
      }
      factors.add(terms);
    }
    return new LoopEnclosure(plant, code, factors, places(code, plant.ownOrder(), plant.order()));
  }

  /**
   * Three kinds of state only add poles at zero, and are left out: a past command that the plant
   * holds too, a copy of a reference, and a copy that no step reads.
   */
  static List<Integer> places(Realisation code, int ownOrder, int plantOrder) {
    Numbering numbers = code.numbering();
    BitSet read = new BitSet();
    code.step().flatMapToInt(WeightedSum::sources).forEach(read::set);
    List<Integer> places = new ArrayList<>();
    int free = plantOrder;
    for (WeightedSum next : code.next()) {
      int source = next.isCopy() ? next.source(0) : -1;
      int held = plantOrder;
      if (source >= numbers.applied(0) && source < numbers.value(0)) {
        held = ownOrder + source - numbers.applied(0);
      } else if (source >= 0 && source < places.size() && places.get(source) >= ownOrder) {
        held = places.get(source) + numbers.commands();
      }
      boolean outside = source >= numbers.reference(0) && source <= numbers.one();
      if (outside || (next.isCopy() && !read.get(places.size()))) {
        places.add(-1);
      } else {
        places.add(held < plantOrder ? held : free++);
      }
    }
    return places;
  }

  /**
   * With the code's rounding. A rounded sum is the exact sum for factors that are each a little
   * off, differently at every step; a term is rounded once as a reading, once as a product, and in
   * each addition.
   */
  LoopEnclosure rounded() {
    List<List<TaylorModel>> widened = new ArrayList<>();
    for (List<TaylorModel> terms : factors) {
      double first = (terms.size() + 1) * code.format().epsilon() / 2;
      double error = first / (1 - first);
      widened.add(terms.stream().map(one -> one.widened(one.magnitude() * error)).toList());
    }
    return new LoopEnclosure(plant, code, widened, places);
  }

  int order() {
    return plant.order() + ownStates().size();
  }

  Monomials monomials() {
    return plant.a().monomials();
  }

  /** The loop's matrix near the centre of the box. */
  Matrix centre() {
    return step(Matrix.identity(order())).coefficient(0);
  }

  /** Where each column is taken in one step. */
  TaylorMatrix step(Matrix columns) {
    TaylorMatrix states = TaylorMatrix.of(monomials(), columns);
    TaylorMatrix x = states.rowRange(0, plant.order());
    Numbering numbers = code.numbering();
    Run run = new Run(columns.columns());
    for (int i = 0; i < places.size(); i++) {
      if (places.get(i) >= 0) {
        run.store(i, states.rowRange(places.get(i), places.get(i) + 1));
      }
    }
    TaylorMatrix sensed = plant.c().times(x);
    run.store(numbers.measured(0), sensed);
    refuseFeedthrough(code.early());
    refuseFeedthrough(code.commands());
    run.compute(code.early(), numbers.value(0));
    TaylorMatrix commands = run.evaluate(code.commands());
    run.store(numbers.applied(0), commands);
    run.store(numbers.measured(0), sensed.plus(plant.d().times(commands)));
    run.compute(code.late(), numbers.value(code.early().size()));
    TaylorMatrix next = run.evaluate(code.next());
    List<Integer> own = ownStates();
    return plant
        .a()
        .times(x)
        .plus(plant.b().times(commands))
        .above(
            new TaylorMatrix(
                monomials(), own.size(), next.columns(), (i, j) -> next.get(own.get(i), j)));
  }

  private List<Integer> ownStates() {
    return IntStream.range(0, places.size())
        .filter(i -> places.get(i) >= plant.order())
        .boxed()
        .toList();
  }

  private void refuseFeedthrough(List<WeightedSum> sums) {
    for (WeightedSum sum : sums) {
      for (int term = 0; term < sum.size(); term++) {
        int reading = sum.source(term) - code.numbering().measured(0);
        if (reading >= 0
            && reading < plant.d().rows()
            && plant.d().rowRange(reading, reading + 1).magnitudes().maxAbs() > 0) {
          throw new EnclosureException("a reading that the command uses may have feedthrough");
        }
      }
    }
  }

  /** The code's variables, as the sums of one step are taken in their order. */
  private final class Run {
    private final int width;
    private final TaylorModel[][] variables;
    private int sumsDone;

    Run(int width) {
      this.width = width;
      TaylorModel[] zeros = new TaylorModel[width];
      Arrays.fill(zeros, TaylorModel.constant(monomials(), 0));
      variables = new TaylorModel[code.variableCount()][];
      Arrays.fill(variables, zeros);
    }

    void store(int first, TaylorMatrix rows) {
      for (int i = 0; i < rows.rows(); i++) {
        variables[first + i] = new TaylorModel[width];
        for (int j = 0; j < width; j++) {
          variables[first + i][j] = rows.get(i, j);
        }
      }
    }

    void compute(List<WeightedSum> sums, int first) {
      for (int i = 0; i < sums.size(); i++) {
        store(first + i, evaluate(sums.subList(i, i + 1)));
      }
    }

    TaylorMatrix evaluate(List<WeightedSum> sums) {
      int first = sumsDone;
      sumsDone += sums.size();
      return new TaylorMatrix(
          monomials(),
          sums.size(),
          width,
          (i, j) -> {
            TaylorModel.Sum total = new TaylorModel.Sum(monomials());
            for (int term = 0; term < sums.get(i).size(); term++) {
              total.add(factors.get(first + i).get(term), variables[sums.get(i).source(term)][j]);
            }
            return total.total();
          });
    }
  }
}

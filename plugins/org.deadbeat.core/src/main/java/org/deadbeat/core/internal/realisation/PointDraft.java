package org.deadbeat.core.internal.realisation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.code.Form;
import org.deadbeat.core.code.Numbering;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.ScheduledCode;
import org.deadbeat.core.code.WeightedSum;

/**
 * The law for one point of a schedule in some form, before anything idle is taken out of it. Drafts
 * that agree are joined into code that has every term of any of them.
 */
public final class PointDraft {
  /** A sine is named by its frequency, which may be what is scheduled. */
  private static final Pattern FREQUENCY = Pattern.compile(" [-+.\\deE]+ Hz");

  private final Draft draft;
  private final Form form;
  private final List<String> inputNames;
  private final List<String> names;

  PointDraft(Draft draft, Form form, List<String> inputNames, List<String> lawStates) {
    this.draft = draft;
    this.form = form;
    this.inputNames = inputNames;
    names =
        Stream.concat(lawStates.stream(), draft.sums().map(WeightedSum::name))
            .map(PointDraft::general)
            .toList();
  }

  private static String general(String name) {
    return FREQUENCY.matcher(name).replaceAll(" sine");
  }

  /** Whether each variable means the same in both. */
  public boolean agreesWith(PointDraft other) {
    return draft.numbering().equals(other.draft.numbering()) && names.equals(other.names);
  }

  /**
   * The code that interpolates between drafts that agree.
   *
   * @param constant the name of the measurement that is added
   */
  public static ScheduledCode join(
      String constant, List<Double> values, List<PointDraft> points, FloatFormat format) {
    PointDraft first = points.get(0);
    Numbering old = first.draft.numbering();
    int added = old.reference(0);
    Union union = new Union(points, format);
    List<WeightedSum> estimates = new ArrayList<>(union.of(Draft::estimates));
    boolean follows = estimates.stream().anyMatch(WeightedSum::isScheduled);
    // As an estimate, the constant is given a state that keeps it.
    if (follows) {
      estimates.add(WeightedSum.copyOf(constant, added));
    }
    Draft joined =
        new Draft(
            new Numbering(old.states(), old.measurements() + 1, old.references(), old.commands()),
            union.of(Draft::values),
            union.of(Draft::commands),
            union.of(Draft::next),
            estimates,
            union.of(Draft::restingStates),
            union.of(Draft::restingValues));
    List<String> inputs = new ArrayList<>(first.inputNames);
    inputs.add(old.measurements(), constant);
    Realisation code = Pruning.of(joined, inputs, first.form, format);
    int kept = first.draft.estimates().size();
    // Slots that the pruning has left unused are dropped.
    List<Integer> used =
        code.sums()
            .flatMapToInt(sum -> IntStream.range(0, sum.size()).map(sum::slot))
            .filter(slot -> slot >= 0)
            .distinct()
            .boxed()
            .toList();
    Map<Integer, Integer> places = new TreeMap<>();
    used.forEach(slot -> places.put(slot, places.size()));
    List<List<Double>> columns = List.copyOf(union.slots.keySet());
    return new ScheduledCode(
        code.withEstimates(code.estimates().subList(0, kept))
            .map(sum -> sum.reslotted(slot -> places.getOrDefault(slot, 0))),
        values,
        Matrix.generate(values.size(), used.size(), (i, j) -> columns.get(used.get(j)).get(i)),
        follows ? OptionalInt.of(code.estimates().get(kept).source(0)) : OptionalInt.empty());
  }

  /** Joins sums, and gives a slot to each factor that differs between the points. */
  private static final class Union {
    private final List<PointDraft> points;
    private final FloatFormat format;
    private final int added;
    private final Map<List<Double>, Integer> slots = new LinkedHashMap<>();

    Union(List<PointDraft> points, FloatFormat format) {
      this.points = points;
      this.format = format;
      added = points.get(0).draft.numbering().reference(0);
    }

    List<WeightedSum> of(Function<Draft, List<WeightedSum>> part) {
      return IntStream.range(0, part.apply(points.get(0).draft).size())
          .mapToObj(i -> sum(points.stream().map(one -> part.apply(one.draft).get(i)).toList()))
          .toList();
    }

    /** A variable that every point carries over whole still comes last, and apart. */
    private WeightedSum sum(List<WeightedSum> sums) {
      Map<Integer, double[]> factors = new TreeMap<>();
      Map<Integer, boolean[]> carried = new TreeMap<>();
      for (int point = 0; point < sums.size(); point++) {
        WeightedSum sum = sums.get(point);
        for (int term = 0; term < sum.size(); term++) {
          int source = sum.source(term) + (sum.source(term) < added ? 0 : 1);
          double[] others = factors.computeIfAbsent(source, unused -> new double[sums.size()]);
          if (sum.factor(term) == 1) {
            carried.computeIfAbsent(source, unused -> new boolean[sums.size()])[point] = true;
          } else {
            others[point] += sum.factor(term);
          }
        }
      }
      String name = sums.get(0).name();
      boolean same = sums.stream().allMatch(sum -> sum.name().equals(name));
      WeightedSum.Builder joined = new WeightedSum.Builder(same ? name : general(name));
      List<Integer> last = new ArrayList<>();
      factors.forEach(
          (source, others) -> {
            boolean[] whole = carried.getOrDefault(source, new boolean[others.length]);
            boolean always = IntStream.range(0, whole.length).allMatch(point -> whole[point]);
            if (always) {
              last.add(source);
            }
            add(
                joined,
                source,
                IntStream.range(0, whole.length)
                    .mapToObj(point -> others[point] + (whole[point] && !always ? 1 : 0))
                    .toList());
          });
      last.forEach(source -> joined.add(source, 1));
      return joined.build();
    }

    private void add(WeightedSum.Builder sum, int source, List<Double> factors) {
      double first = factors.get(0);
      List<Double> rounded = factors.stream().map(format::round).toList();
      if (factors.stream().allMatch(one -> Math.abs(one - first) <= Dust.SHARE * Math.abs(first))
          || rounded.stream().distinct().count() == 1) {
        sum.add(source, rounded.get(0));
      } else {
        sum.addScheduled(source, slots.computeIfAbsent(rounded, unused -> slots.size()));
      }
    }
  }
}

package org.deadbeat.generator.internal.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deadbeat.core.LengthLimit;
import org.deadbeat.core.code.Numbering;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.WeightedSum;

/** The methods of a small controller, written out term by term. */
public final class StraightLines {
  private static final String CONTINUED = "    ";

  private final ControllerSource source;
  private final ControllerCode code;
  private final Realisation realisation;
  private final Numbering numbering;
  private final List<WeightedSum> values;

  /** For each variable; empty for the number one. */
  private final List<String> names = new ArrayList<>();

  private final List<String> wanted;
  private final List<String> nextStates;
  private final List<String> lengths;

  StraightLines(ControllerSource source) {
    this.source = source;
    code = source.code();
    realisation = code.realisation();
    numbering = code.numbering();
    values = Stream.concat(realisation.early().stream(), realisation.late().stream()).toList();
    VariableNames maker = new VariableNames();
    realisation.next().forEach(state -> names.add(maker.of(state.name())));
    code.measurements().forEach(name -> names.add(maker.of("measured " + name)));
    code.references().forEach(name -> names.add(maker.of(name + " reference")));
    names.add("");
    code.commands().forEach(name -> names.add(maker.of("applied " + name)));
    values.forEach(value -> names.add(maker.of(value.name())));
    wanted = code.commands().stream().map(name -> maker.of("wanted " + name)).toList();
    lengths = code.lengthLimits().stream().map(limit -> maker.of("command length")).toList();
    nextStates = realisation.next().stream().map(s -> maker.of("next " + s.name())).toList();
  }

  /** The declarations of the states, each after the given modifiers. */
  public List<String> fields(String modifiers) {
    return IntStream.range(0, numbering.states())
        .mapToObj(
            i ->
                (modifiers + source.type() + " " + names.get(i) + "; ")
                    + source.remark(realisation.next().get(i).name()))
        .toList();
  }

  public List<String> reset() {
    Body body = new Body();
    for (int i = 0; i < numbering.states(); i++) {
      body.store(source.member(names.get(i)), source.literal(0));
    }
    for (int i = 0; i < numbering.commands(); i++) {
      body.store(source.entry("low", i), source.limit(code.low(i)));
      body.store(source.entry("high", i), source.limit(code.high(i)));
      body.store(source.entry("last", i), source.literal(code.idleCommand(i)));
    }
    return body.lines;
  }

  public List<String> step() {
    Body body = new Body();
    body.readStates(realisation.step());
    body.readArguments();
    body.locate(realisation.step(), code.scheduledVariable());
    body.lines.add("");
    for (int i = 0; i < realisation.early().size(); i++) {
      body.compute(names.get(numbering.value(i)), values.get(i));
    }
    for (int i = 0; i < numbering.commands(); i++) {
      body.compute(wanted.get(i), realisation.commands().get(i));
    }
    List<String> applied = body.confined(wanted, "");
    for (int i = 0; i < numbering.commands(); i++) {
      body.declare(names.get(numbering.applied(i)), applied.get(i));
    }
    for (int i = realisation.early().size(); i < values.size(); i++) {
      body.compute(names.get(numbering.value(i)), values.get(i));
    }
    List<String> results = body.computeStates(realisation.next());
    body.lines.add("");
    body.lines.add(source.remark("A NaN or an infinity in the arguments reaches one of these."));
    body.accept(realisation.next(), numbering.one(), wanted, realisation.commands());
    body.commit(results, appliedNames());
    for (int i = 0; i < numbering.commands(); i++) {
      body.store("command[" + i + "]", source.entry("last", i));
    }
    body.lines.add("return accepted;");
    return body.lines;
  }

  public List<String> start() {
    Body body = new Body();
    body.readArguments();
    body.read("applied", numbering.applied(0), numbering.commands());
    body.locate(realisation.rest().stream(), code.scheduledVariable());
    List<String> results = body.computeStates(realisation.rest());
    body.accept(realisation.rest(), numbering.value(0), List.of(), List.of());
    body.commit(results, body.confined(appliedNames(), ""));
    body.lines.add("return accepted;");
    return body.lines;
  }

  public List<String> limit() {
    Body body = new Body();
    List<String> tests = new ArrayList<>();
    for (int i = 0; i < numbering.commands(); i++) {
      String low = "low[" + i + "]";
      String high = "high[" + i + "]";
      tests.add(low + " <= " + high);
      tests.add(low + " <= " + source.limit(code.high(i)));
      tests.add(high + " >= " + source.limit(code.leastHigh(i)));
    }
    body.requireAll(tests);
    body.lines.add("if (accepted) {");
    for (int i = 0; i < numbering.commands(); i++) {
      String range = source.limit(code.low(i)) + ", " + source.limit(code.high(i));
      for (String end : List.of("low", "high")) {
        body.store("  " + source.entry(end, i), "clamp(" + end + "[" + i + "], " + range + ")");
      }
    }
    for (LengthLimit limit : code.lengthLimits()) {
      String radius = source.entry("high", limit.first());
      for (int i = limit.first() + 1; i < limit.end(); i++) {
        String other = source.entry("high", i);
        body.store("  " + radius, "clamp(%s, %s, %s)".formatted(radius, source.literal(0), other));
      }
      for (int i = limit.first(); i < limit.end(); i++) {
        body.store("  " + source.entry("low", i), "-" + radius);
        if (i > limit.first()) {
          body.store("  " + source.entry("high", i), radius);
        }
      }
    }
    List<String> last =
        IntStream.range(0, numbering.commands()).mapToObj(i -> source.entry("last", i)).toList();
    body.storeLast(body.confined(last, "  "));
    body.lines.add("}");
    body.lines.add("return accepted;");
    return body.lines;
  }

  public List<String> estimate() {
    Body body = new Body();
    body.readStates(realisation.estimates().stream());
    if (realisation.estimates().stream().anyMatch(WeightedSum::isScheduled)) {
      body.locate(source.member(names.get(code.schedule().lastValue().orElseThrow())));
    }
    for (int i = 0; i < code.estimateCount(); i++) {
      body.assign("estimates[" + i + "]", terms(realisation.estimates().get(i)));
    }
    return body.lines;
  }

  private List<String> appliedNames() {
    return names.subList(numbering.applied(0), numbering.value(0));
  }

  private List<String> terms(WeightedSum sum) {
    List<String> terms = new ArrayList<>();
    // The first addition gives the same bits either way round, and b - a reads better than -a + b.
    boolean swapped = sum.size() > 1 && sum.factor(0) < 0 && sum.factor(1) > 0;
    for (int place = 0; place < sum.size(); place++) {
      int i = swapped && place < 2 ? 1 - place : place;
      double factor = sum.factor(i);
      String sign = place == 0 ? (factor < 0 ? "-" : "") : (factor < 0 ? "- " : "+ ");
      String size =
          sum.slot(i) < 0
              ? source.literal(Math.abs(factor))
              : "factor(cell, part, " + sum.slot(i) + ")";
      String variable = names.get(sum.source(i));
      if (variable.isEmpty()) {
        terms.add(sign + size);
      } else {
        terms.add(sign + (Math.abs(factor) == 1 ? "" : size + " * ") + variable);
      }
    }
    return terms.isEmpty() ? List.of(source.literal(0)) : terms;
  }

  /** The lines of one method. */
  private final class Body {
    private final List<String> lines = new ArrayList<>();

    void readStates(Stream<WeightedSum> sums) {
      sums.flatMapToInt(WeightedSum::sources)
          .filter(v -> v < numbering.states())
          .sorted()
          .distinct()
          .forEach(v -> declare(names.get(v), source.member(names.get(v))));
    }

    /** Finds the variable's place in the schedule, if one of these sums needs it. */
    void locate(Stream<WeightedSum> sums, int variable) {
      if (sums.anyMatch(WeightedSum::isScheduled)) {
        locate(names.get(variable));
      }
    }

    void locate(String value) {
      store(source.constant("int") + " cell", "cellOf(" + value + ")");
      declare("part", "partOf(cell, " + value + ")");
    }

    void readArguments() {
      read("measured", numbering.measured(0), numbering.measurements());
      read("reference", numbering.reference(0), numbering.references());
    }

    void read(String array, int first, int count) {
      for (int i = 0; i < count; i++) {
        declare(names.get(first + i), array + "[" + i + "]");
      }
    }

    /** Computes the sums that are more than a variable or zero, and returns what to store. */
    List<String> computeStates(List<WeightedSum> sums) {
      List<String> results = new ArrayList<>();
      for (int i = 0; i < sums.size(); i++) {
        WeightedSum sum = sums.get(i);
        if (isComputed(sum)) {
          compute(nextStates.get(i), sum);
        }
        results.add(isComputed(sum) ? nextStates.get(i) : terms(sum).get(0));
      }
      return results;
    }

    /**
     * Tests the results. A bad number spoils each sum that it is in, so of the arguments before the
     * given one, and of the values that are stored, only those in no tested sum are tested apart.
     */
    void accept(
        List<WeightedSum> states,
        int endOfArguments,
        List<String> more,
        List<WeightedSum> moreSums) {
      List<String> tested = new ArrayList<>(more);
      BitSet covered = new BitSet();
      covered.set(numbering.one());
      moreSums.forEach(sum -> sum.sources().forEach(covered::set));
      BitSet stored = new BitSet();
      for (int i = 0; i < states.size(); i++) {
        WeightedSum sum = states.get(i);
        sum.sources().forEach(isComputed(sum) ? covered::set : stored::set);
        if (isComputed(sum)) {
          tested.add(nextStates.get(i));
        }
      }
      for (int v = names.size() - 1; v >= numbering.states(); v--) {
        boolean isValue = v >= numbering.value(0);
        if (!covered.get(v) && (isValue ? stored.get(v) : v < endOfArguments)) {
          tested.add(names.get(v));
          covered.set(v);
        }
        if (isValue && covered.get(v)) {
          values.get(v - numbering.value(0)).sources().forEach(covered::set);
        }
      }
      requireAll(tested.stream().map(name -> "isFinite(" + name + ")").toList());
    }

    void commit(List<String> states, List<String> last) {
      lines.add("if (accepted) {");
      for (int i = 0; i < states.size(); i++) {
        store("  " + source.member(names.get(i)), states.get(i));
      }
      storeLast(last);
      lines.add("}");
    }

    void storeLast(List<String> values) {
      for (int i = 0; i < values.size(); i++) {
        store("  " + source.entry("last", i), values.get(i));
      }
    }

    /** These commands within their limits; declares the lengths that this takes. */
    List<String> confined(List<String> commands, String indent) {
      List<String> confined = new ArrayList<>(commands);
      for (LengthLimit limit : code.lengthLimits()) {
        List<String> members = commands.subList(limit.first(), limit.end());
        String name = lengths.get(code.lengthLimits().indexOf(limit));
        String length =
            members.stream().reduce((x, y) -> "length(" + x + ", " + y + ")").orElseThrow();
        store(indent + source.constant(source.type()) + " " + name, length);
        for (int i = limit.first(); i < limit.end(); i++) {
          confined.set(
              i, "shortened(%s, %s, %s)".formatted(commands.get(i), name, source.entry("high", i)));
        }
      }
      for (int i = 0; i < confined.size(); i++) {
        String range = source.entry("low", i) + ", " + source.entry("high", i);
        confined.set(i, "clamp(" + confined.get(i) + ", " + range + ")");
      }
      return confined;
    }

    void requireAll(List<String> tests) {
      String[] joined = new String[tests.size()];
      Arrays.setAll(joined, i -> (i == 0 ? "" : "&& ") + tests.get(i));
      assign(source.constant(source.truthType()) + " accepted", List.of(joined));
    }

    void compute(String name, WeightedSum sum) {
      assign(source.constant(source.type()) + " " + name, terms(sum));
    }

    void declare(String name, String value) {
      store(source.constant(source.type()) + " " + name, value);
    }

    void store(String target, String value) {
      lines.add(target + " = " + value + ";");
    }

    void assign(String target, List<String> pieces) {
      List<String> all = new ArrayList<>(pieces);
      all.set(0, target + " = " + all.get(0));
      all.set(all.size() - 1, all.get(all.size() - 1) + ";");
      lines.addAll(LineFiller.fill(all, CONTINUED));
    }

    private static boolean isComputed(WeightedSum sum) {
      return sum.size() > 0 && !sum.isCopy();
    }
  }
}

package org.deadbeat.generator.internal.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.WeightedSum;

/**
 * The sums of a large controller as tables: those of a step in order, then the states at rest, then
 * the estimates. A sum is a series of runs, and a run multiplies neighbouring variables.
 */
public final class SumTables {
  /**
   * A list of numbers.
   *
   * @param name its identifier
   * @param meaning a sentence for its comment
   * @param whole whether it holds indices rather than numbers of the controller's format
   * @param values never empty
   */
  public record NumberTable(String name, String meaning, boolean whole, List<Double> values) {}

  /**
   * A named index.
   *
   * @param name its identifier
   * @param value what it stands for
   */
  public record Index(String name, int value) {}

  private SumTables() {}

  static List<NumberTable> of(ControllerCode code) {
    Realisation realisation = code.realisation();
    List<Double> runs = new ArrayList<>();
    List<Double> sources = new ArrayList<>();
    List<Double> terms = new ArrayList<>();
    List<Double> factors = new ArrayList<>();
    List<Double> slots = new ArrayList<>();
    realisation
        .sums()
        .forEach(
            (WeightedSum sum) -> {
              runs.add((double) sources.size());
              for (int i = 0; i < sum.size(); i++) {
                if (i == 0 || sum.source(i) != sum.source(i - 1) + 1) {
                  sources.add((double) sum.source(i));
                  terms.add((double) factors.size());
                }
                factors.add(sum.slot(i) < 0 ? sum.factor(i) : 0);
                slots.add((double) sum.slot(i));
              }
            });
    // A last entry ends the one before it, and keeps each table from being empty.
    runs.add((double) sources.size());
    terms.add((double) factors.size());
    sources.add(0.0);
    factors.add(0.0);
    List<Integer> inputs = IntStream.range(0, code.commandCount()).boxed().toList();
    List<NumberTable> tables =
        new ArrayList<>(
            List.of(
                new NumberTable("RUNS", "The first run of each sum.", true, runs),
                new NumberTable("SOURCES", "The first variable of each run.", true, sources),
                new NumberTable("TERMS", "The first factor of each run.", true, terms),
                new NumberTable("FACTORS", "The factor of each term.", false, factors),
                new NumberTable(
                    "LEAST",
                    "The model's lower limits.",
                    false,
                    inputs.stream().map(code::low).toList()),
                new NumberTable(
                    "GREATEST",
                    "The model's upper limits.",
                    false,
                    inputs.stream().map(code::high).toList())));
    if (code.isScheduled()) {
      tables.add(
          new NumberTable("SLOTS", "Where each term's factor is scheduled, or -1.", true, slots));
    }
    return tables;
  }

  /** Those of a schedule, which a small controller has too. */
  static List<NumberTable> scheduled(ControllerCode code) {
    List<Double> factors = Arrays.stream(code.schedule().factors().toRowMajor()).boxed().toList();
    return List.of(
        new NumberTable(
            "SCHEDULE_POINTS",
            "The values of the scheduled constant.",
            false,
            code.schedule().values()),
        new NumberTable(
            "SCHEDULE_FACTORS", "For each of them, the factor in each slot.", false, factors));
  }

  /** Where each kind of variable starts, and each kind of sum. */
  static List<Index> indices(ControllerCode code) {
    Realisation realisation = code.realisation();
    int states = code.numbering().states();
    int early = realisation.early().size();
    int next = early + code.commandCount() + realisation.late().size();
    List<Index> indices =
        new ArrayList<>(
            List.of(
                new Index("STATES", states),
                new Index("ONE", code.numbering().one()),
                new Index("APPLIED", code.numbering().applied(0)),
                new Index("VALUES", code.numbering().value(0)),
                new Index("VARIABLES", realisation.variableCount()),
                new Index("COMMAND_SUMS", early),
                new Index("NEXT_SUMS", next),
                new Index("REST_SUMS", next + states)));
    if (code.estimates()) {
      indices.add(new Index("ESTIMATE_SUMS", next + 2 * states));
    }
    return indices;
  }
}

package org.deadbeat.dsl.analysis;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.deadbeat.core.Design;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.dsl.evaluation.Evaluator;
import org.deadbeat.dsl.mapping.MappedBlocks;
import org.deadbeat.dsl.mapping.ProblemMapper;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Memo;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.generator.DesignInfo;
import org.deadbeat.generator.GeneratedFile;
import org.deadbeat.generator.Generators;

/** A declared design, which may have errors. Thread-safe; different designs solve in parallel. */
public final class ModelDesign {
  /** What the core made of a problem. It holds no place, so it outlives edits around it. */
  record Outcome(Optional<Design> design, List<Finding> findings, Memo<Outcome> proved) {
    static Outcome of(Supplier<Design> work) {
      try {
        Design design = work.get();
        return new Outcome(Optional.of(design), design.findings(), new Memo<>());
      } catch (DesignException refusal) {
        return new Outcome(Optional.empty(), refusal.findings(), new Memo<>());
      }
    }

    /** With the proof over the ranges. */
    Outcome completed(Progress progress) {
      return design
          .map(sampled -> proved.get(() -> of(() -> sampled.proveRanges(progress))))
          .orElse(this);
    }
  }

  private final Symbol symbol;
  private final Evaluator numbers;
  private final Supplier<ProblemMapper> readers;
  private final Supplier<Symbol> plant;
  private final ResultCache<Outcome> outcomes;
  private final Memo<Problem> problem = new Memo<>();
  private final Memo<Fingerprint> fingerprint = new Memo<>();
  private final Memo<Solution> solution = new Memo<>();

  ModelDesign(
      Symbol symbol, MappedBlocks floating, MappedBlocks exact, ResultCache<Outcome> outcomes) {
    this.symbol = symbol;
    this.outcomes = outcomes;
    numbers = floating.evaluators().numbers();
    readers = () -> new ProblemMapper(symbol, floating, exact);
    plant = () -> floating.plantOf(symbol);
  }

  /** Its names, doc comment and place. */
  public Symbol symbol() {
    return symbol;
  }

  /** The declaration of its plant; absent if that is not known. */
  public Optional<Symbol> plant() {
    return Failure.orEmpty(plant);
  }

  /** Its own declaration, and then all that it uses, the nearest first. */
  public List<Symbol> needs() {
    return fingerprint().symbols();
  }

  /** The models whose declarations it uses, its own included, in order. */
  public Set<Path> modelFiles() {
    return Collections.unmodifiableSet(fingerprint().modelFiles());
  }

  /** The files that those declarations load, whether or not they exist, in order. */
  public Set<Path> dataFiles() {
    return Collections.unmodifiableSet(fingerprint().dataFiles());
  }

  /** What each of their calls of {@code load} gave in this analysis; absent for an error. */
  public List<Optional<Matrix>> loaded() {
    return fingerprint().contents();
  }

  /** What it asks of the core; absent if it, or something that it needs, has an error. */
  public Optional<Problem> problem() {
    return Failure.orEmpty(this::read);
  }

  /** An error at the design's name, for whatever goes wrong with it later. */
  public Diagnostic error(DiagnosticCode code, String message, String remedy) {
    return symbol.namePlace().error(code, message, remedy);
  }

  /**
   * Solves it, unless this analysis or one before it has solved the same problem.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Solution solve(Progress progress) {
    return solution.get(() -> solve(progress, outcome -> outcome.completed(progress)));
  }

  /** As {@link #solve}, but it waits for no proof over the ranges that is not yet made. */
  public Solution preview(Progress progress) {
    return solve(progress, outcome -> outcome.proved().ifKnown().orElse(outcome));
  }

  /** The tables, code and report of a design that {@link #solve} gave. */
  public List<GeneratedFile> files(Design solved) {
    return Generators.files(info(), solved);
  }

  /** The names and doc comments that its files carry. The plant's are empty if it is not known. */
  public DesignInfo info() {

    return new DesignInfo(
        symbol.packageName(),
        symbol.name(),
        plant().map(Symbol::name).orElse(""),
        symbol.document().fileName(),
        symbol.comment(),
        plant().map(Symbol::comment).orElse(""));
  }

  Problem read() {
    return problem.get(() -> Failure.guard(symbol::namePlace, () -> readers.get().read()));
  }

  private Solution solve(Progress progress, UnaryOperator<Outcome> completion) {
    Optional<Problem> read = problem();
    if (read.isEmpty()) {
      return new Solution(Optional.empty(), List.of());
    }
    Supplier<Outcome> work = () -> Outcome.of(() -> read.get().solveSampled(progress));
    try {
      Outcome outcome =
          Failure.guard(
              symbol::namePlace, () -> completion.apply(outcomes.get(symbol, fingerprint(), work)));
      ProblemMapper reader = readers.get();
      return new Solution(
          outcome.design(),
          outcome.findings().stream()
              .map(found -> reader.placeOf(found).diagnostic(found))
              .toList());
    } catch (Failure failure) {
      return new Solution(Optional.empty(), failure.diagnostic().stream().toList());
    }
  }

  private Fingerprint fingerprint() {
    return fingerprint.get(() -> new Fingerprint(numbers.linker(), numbers.data(), symbol));
  }
}

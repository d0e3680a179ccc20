package org.deadbeat.dsl.analysis;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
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
  record Outcome(Optional<Design> design, List<Finding> findings) {}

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
    return solution.get(
        () ->
            problem()
                .map(read -> solve(read, progress))
                .orElse(new Solution(Optional.empty(), List.of())));
  }

  /** The tables, code and report of a design that {@link #solve} gave. */
  public List<GeneratedFile> files(Design solved) {
    return Generators.files(info(), solved);
  }

  /** The names and doc comments that its files carry. Its plant must be known. */
  public DesignInfo info() {
    Symbol itsPlant = plant().orElseThrow();
    return new DesignInfo(
        symbol.packageName(),
        symbol.name(),
        itsPlant.name(),
        symbol.document().fileName(),
        symbol.comment(),
        itsPlant.comment());
  }

  Problem read() {
    return problem.get(() -> Failure.guard(symbol::namePlace, () -> readers.get().read()));
  }

  private Solution solve(Problem read, Progress progress) {
    try {
      Outcome outcome =
          Failure.guard(
              symbol::namePlace,
              () -> outcomes.get(symbol, fingerprint(), () -> outcome(read, progress)));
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

  private static Outcome outcome(Problem problem, Progress progress) {
    try {
      Design design = problem.solve(progress);
      return new Outcome(Optional.of(design), design.findings());
    } catch (DesignException refusal) {
      return new Outcome(Optional.empty(), refusal.findings());
    }
  }

  private Fingerprint fingerprint() {
    return fingerprint.get(() -> new Fingerprint(numbers.linker(), numbers.data(), symbol));
  }
}

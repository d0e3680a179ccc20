package org.deadbeat.dsl.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.deadbeat.core.Progress;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.analysis.ModelDesign;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.dsl.analysis.Solution;
import org.deadbeat.dsl.source.Diagnostic;

/**
 * One file of a workspace at one moment. Immutable and thread-safe. Its methods parse and solve
 * what they need, which can take long; an interrupt ends them with a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class Document {
  private final Workspace.Moment moment;
  private final Path file;

  Document(Workspace.Moment moment, Path file) {
    this.moment = moment;
    this.file = file;
  }

  /** Its absolute path. */
  public Path file() {
    return file;
  }

  public String text() {
    return moment.source(file).text();
  }

  /** Another file at the same moment, to whose text this document's answers refer. */
  public Document other(Path path) {
    return new Document(moment, Workspace.key(path));
  }

  /** Everything that a build would say of this file, in its order; nothing for a CAN database. */
  public List<Diagnostic> diagnostics() {
    return diagnostics(new TextRange(0, text().length()));
  }

  /** The diagnostics that touch a span. Only the designs there are solved. */
  public List<Diagnostic> diagnostics(TextRange span) {
    return diagnostics(span, design -> design.solve(Progress.NONE));
  }

  /** All but what a proof over ranges is still to find. */
  List<Diagnostic> sampledDiagnostics() {
    return diagnostics(new TextRange(0, text().length()), design -> design.preview(Progress.NONE));
  }

  private List<Diagnostic> diagnostics(TextRange span, Function<ModelDesign, Solution> solver) {
    List<Diagnostic> found = new ArrayList<>(unsolvedDiagnostics());
    for (ModelDesign design : model().designs()) {
      if (DesignResult.spanOf(design).touches(span)) {
        found.addAll(solver.apply(design).diagnostics());
      }
    }
    return found.stream()
        .filter(diagnostic -> TextRange.of(diagnostic).touches(span))
        .distinct()
        .sorted(Comparator.comparingInt(Diagnostic::offset))
        .toList();
  }

  List<Diagnostic> unsolvedDiagnostics() {
    return Syntax.isCanDatabase(text()) ? List.of() : model().diagnostics();
  }

  /** What may be typed at a cursor and starts with the letters before it, the likeliest first. */
  public List<Completion> completions(int offset) {
    return Syntax.isCanDatabase(text()) ? List.of() : Completer.complete(this, offset);
  }

  public Optional<Hover> hover(int offset) {
    return Hovers.at(this, offset);
  }

  /** Each design from its keyword to its name. This solves nothing. */
  public List<Location> designs() {
    return model().designs().stream()
        .map(ModelDesign::symbol)
        .map(design -> TextRange.between(design.offset(), Navigation.nameOf(design).span().end()))
        .map(header -> new Location(file, header))
        .toList();
  }

  public List<String> designNames() {
    return model().designs().stream().map(design -> design.symbol().name()).toList();
  }

  /** Solves the design that holds a cursor. */
  public Optional<DesignResult> designAt(int offset) {
    return model().designs().stream()
        .filter(design -> DesignResult.spanOf(design).contains(offset))
        .reduce((earlier, later) -> later)
        .map(design -> DesignResult.of(design, model()));
  }

  /** The design at a cursor; outside any, the one before it, or else the file's first. */
  public Optional<Tuning> tuningNear(int offset) {
    List<ModelDesign> designs = model().designs();
    return designs.stream()
        .filter(design -> design.symbol().offset() <= offset)
        .reduce((earlier, later) -> later)
        .or(() -> designs.stream().findFirst())
        .map(design -> new Tuning(this, design));
  }

  /** Where the name at a cursor is declared. */
  public Optional<Link> definition(int offset) {
    return Navigation.definition(this, offset);
  }

  /** Every use of the name at a cursor, by file and then by offset. */
  public List<Location> references(int offset, boolean withDeclaration) {
    return Navigation.occurrenceAt(model(), offset)
        .map(found -> Navigation.references(analysis(), found.symbol(), withDeclaration))
        .or(() -> unlinkedNameAt(offset).map(name -> name.places(withDeclaration)))
        .orElse(List.of());
  }

  /** The name that {@link #rename} would change. */
  public TextRange renameTarget(int offset) throws RefusedException {
    Optional<UnlinkedName> other = unlinkedNameAt(offset);
    return other.isPresent()
        ? other.get().span()
        : Navigation.spanOf(Renamer.target(model(), offset));
  }

  /**
   * The edits that rename the declaration, signal or package named at a cursor, in all files.
   *
   * @throws RefusedException if any name would then mean something else, or two things
   */
  public Map<Path, List<Edit>> rename(int offset, String name) throws RefusedException {
    Optional<UnlinkedName> other = unlinkedNameAt(offset);
    return other.isPresent()
        ? other.get().rename(name)
        : new Renamer(analysis(), Renamer.target(model(), offset).symbol(), name).edits();
  }

  private Optional<UnlinkedName> unlinkedNameAt(int offset) {
    return UnlinkedName.at(analysis(), model(), offset);
  }

  /** The ways to mend one of this document's diagnostics, the likeliest first. */
  public List<Fix> fixes(Diagnostic diagnostic) {
    return new Fixes(this, diagnostic).all();
  }

  /** The fixes of all diagnostics that touch a span. */
  public List<Fix> fixes(TextRange span) {
    return diagnostics(span).stream().flatMap(found -> fixes(found).stream()).distinct().toList();
  }

  Analysis analysis() {
    return moment.analysis();
  }

  ModelFile model() {
    return analysis().file(file).orElseGet(() -> Analysis.syntax(moment.source(file)));
  }
}

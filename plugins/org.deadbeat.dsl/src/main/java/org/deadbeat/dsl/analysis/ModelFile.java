package org.deadbeat.dsl.analysis;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.Constant;
import org.deadbeat.dsl.dbc.Model;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.syntax.Tokens;
import org.eclipse.xtext.resource.XtextResource;

/** One source within an analysis. Thread-safe. */
public final class ModelFile {
  private final Document document;
  private final Parts parts;
  private final Project project;
  private final List<ModelDesign> designs;
  private final Memo<List<Diagnostic>> diagnostics = new Memo<>();
  private final Memo<List<Occurrence>> occurrences = new Memo<>();

  ModelFile(Document document, Parts parts, List<ModelDesign> designs) {
    this.document = document;
    this.parts = parts;
    this.designs = designs;
    project = parts.reading().numbers().project();
  }

  public Source source() {
    return document.source();
  }

  public Path path() {
    return document.path();
  }

  /** Empty if it has none. */
  public String packageName() {
    return document.packageName();
  }

  public Tokens tokens() {
    return document.parsed().tokens();
  }

  /** The EMF model, with Xtext's nodes. Analyses share it: it is only to be read. */
  public Model model() {
    return document.parsed().model();
  }

  /** The resource that holds {@link #model}. */
  public XtextResource resource() {
    return document.resource();
  }

  /** Whether some text could not be read, so that the file may hold more designs than it lists. */
  public boolean hasSyntaxErrors() {
    return !document.diagnostics().isEmpty();
  }

  /** What the text alone shows: syntax errors, limits passed, or that it is no model. */
  public List<Diagnostic> syntaxDiagnostics() {
    return List.copyOf(document.diagnostics());
  }

  /** All that needs no solving, in the order of the text. */
  public List<Diagnostic> diagnostics() {
    return diagnostics.get(this::check);
  }

  /** Every design that it declares by name, those with errors too. */
  public List<ModelDesign> designs() {
    return designs;
  }

  /** Every declaration that has a name, those with errors too. */
  public List<Symbol> symbols() {
    return Collections.unmodifiableList(document.symbols());
  }

  /** The declarations of its package and its imports. */
  public List<Symbol> visibleSymbols() {
    return project.links(document).scope().visible();
  }

  /** Where it names a symbol, in the order of the text. Unread text names none but its own. */
  public List<Occurrence> occurrences() {
    return occurrences.get(project.links(document)::occurrences);
  }

  /** The files that it loads, whether or not they exist or a design needs them. */
  public Set<Path> dataFiles() {
    Links links = project.links(document);
    Set<Path> files = new TreeSet<>();
    document.symbols().stream()
        .flatMap(symbol -> links.loads(symbol).stream())
        .flatMap(call -> Failure.orEmpty(() -> Calls.request(call)).stream())
        .forEach(request -> files.add(request.file().normalize()));
    return Collections.unmodifiableSet(files);
  }

  private List<Diagnostic> check() {
    Set<Diagnostic> found = new LinkedHashSet<>(document.diagnostics());
    found.addAll(project.links(document).diagnostics());
    Evaluator evaluator = parts.reading().numbers();
    for (Symbol symbol : document.symbols()) {
      var declaration = symbol.declaration().orElse(null);
      if (declaration instanceof Constant) {
        attempt(() -> evaluator.definition(declaration), found);
      } else if (declaration instanceof Block block) {
        for (Property property : Statements.all(block, Property.class)) {
          attempt(() -> evaluator.definition(property), found);
        }
      }
      switch (symbol.kind()) {
        case PLANT -> attempt(() -> parts.plant(symbol), found);
        case OUTPUT -> attempt(() -> parts.output(symbol), found);
        case WEIGHTING -> attempt(() -> parts.weighting(symbol), found);
        default -> {}
      }
    }
    designs.forEach(design -> attempt(design::read, found));
    found.addAll(Advice.on(document, parts));
    return found.stream().sorted(Comparator.comparingInt(Diagnostic::offset)).toList();
  }

  /** A failure that lies in another file is that file's to report. */
  private void attempt(Runnable work, Set<Diagnostic> found) {
    try {
      work.run();
    } catch (Failure failure) {
      failure.diagnostic().filter(one -> one.file().equals(path())).ifPresent(found::add);
    }
  }
}

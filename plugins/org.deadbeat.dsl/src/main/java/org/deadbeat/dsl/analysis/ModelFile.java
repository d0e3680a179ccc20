package org.deadbeat.dsl.analysis;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.Constant;
import org.deadbeat.dsl.dbc.Model;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.evaluation.Evaluator;
import org.deadbeat.dsl.evaluation.LoadRequest;
import org.deadbeat.dsl.linking.FileScope;
import org.deadbeat.dsl.linking.Linker;
import org.deadbeat.dsl.linking.Links;
import org.deadbeat.dsl.linking.Occurrence;
import org.deadbeat.dsl.mapping.MappedBlocks;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Memo;
import org.deadbeat.dsl.source.ModelSource;
import org.deadbeat.dsl.source.ParsedFile;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.Tokens;
import org.eclipse.xtext.EcoreUtil2;

/** One source within an analysis. Thread-safe. */
public final class ModelFile {
  private final ParsedFile document;
  private final MappedBlocks blocks;
  private final Linker linker;
  private final List<ModelDesign> designs;
  private final Memo<List<Diagnostic>> diagnostics = new Memo<>();
  private final Memo<List<Occurrence>> occurrences = new Memo<>();

  ModelFile(ParsedFile document, MappedBlocks blocks, List<ModelDesign> designs) {
    this.document = document;
    this.blocks = blocks;
    this.designs = designs;
    linker = blocks.evaluators().numbers().linker();
  }

  public ModelSource source() {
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

  /**
   * The EMF model, with Xtext's nodes. Analyses share it: it is only to be read, and its
   * cross-references are not to be followed.
   */
  public Model model() {
    return document.parsed().model();
  }

  /** The declaration that holds an offset, or else the last one before it. */
  public Optional<Symbol> symbolAt(int offset) {
    return document.symbolAt(offset);
  }

  /** The names that it sees. */
  public FileScope scope() {
    return linker.links(document).scope();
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
    return scope().visible();
  }

  /** Where it names a symbol, in the order of the text. Unread text names none but its own. */
  public List<Occurrence> occurrences() {
    return occurrences.get(linker.links(document)::occurrences);
  }

  /** The files that it loads, whether or not they exist or a design needs them. */
  public Set<Path> dataFiles() {
    Links links = linker.links(document);
    Set<Path> files = new TreeSet<>();
    document.symbols().stream()
        .flatMap(symbol -> links.loads(symbol).stream())
        .flatMap(call -> Failure.orEmpty(() -> LoadRequest.of(call)).stream())
        .forEach(request -> files.add(request.file().normalize()));
    return Collections.unmodifiableSet(files);
  }

  private List<Diagnostic> check() {
    Set<Diagnostic> found = new LinkedHashSet<>(document.diagnostics());
    found.addAll(linker.links(document).diagnostics());
    Evaluator evaluator = blocks.evaluators().numbers();
    for (Symbol symbol : document.symbols()) {
      var declaration = symbol.declaration().orElse(null);
      if (declaration instanceof Constant) {
        attempt(() -> evaluator.definition(declaration), found);
      } else if (declaration instanceof Block block) {
        for (Property property : EcoreUtil2.typeSelect(block.getStatements(), Property.class)) {
          attempt(() -> evaluator.definition(property), found);
        }
      }
      attempt(() -> blocks.check(symbol), found);
    }
    designs.forEach(design -> attempt(design::read, found));
    found.addAll(LikelyMistakes.on(document, blocks));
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

package org.deadbeat.dsl.analysis;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Weighting;
import org.deadbeat.dsl.dbc.Constant;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.evaluation.DataCache;
import org.deadbeat.dsl.evaluation.Evaluator;
import org.deadbeat.dsl.evaluation.Evaluators;
import org.deadbeat.dsl.linking.Linker;
import org.deadbeat.dsl.mapping.MappedBlocks;
import org.deadbeat.dsl.mapping.PlantMapper;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.ModelSource;
import org.deadbeat.dsl.source.ParsedFile;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.values.Value;
import org.deadbeat.dsl.vocabulary.DeclarationKind;

/**
 * A set of models that see each other. Immutable and thread-safe: files are parsed at once, and all
 * else is computed when first asked for. An interrupt ends any of it with a {@link
 * java.util.concurrent.CancellationException}, and asking again starts it afresh.
 *
 * <pre>
 * for (ModelFile file : Analysis.of(sources).files()) {
 *   report(file.diagnostics());
 *   file.designs().forEach(design -> write(design.solve(Progress.NONE)));
 * }
 * </pre>
 *
 * <p>An analysis made from another parses only the sources that changed, and samples or solves only
 * what differs in more than comments and layout.
 */
public final class Analysis {
  private final SortedMap<Path, ParsedFile> documents;
  private final DataCache data;
  private final ResultCache<PlantMapper.Result> plants;
  private final ResultCache<ModelDesign.Outcome> outcomes;
  private final Linker linker;
  private final MappedBlocks blocks;
  private final Map<Path, ModelFile> files = new TreeMap<>();

  private Analysis(
      SortedMap<Path, ParsedFile> documents,
      DataCache data,
      ResultCache<PlantMapper.Result> plants,
      ResultCache<ModelDesign.Outcome> outcomes) {
    this.documents = documents;
    this.data = data;
    this.plants = plants;
    this.outcomes = outcomes;
    Linker linked = new Linker(documents.values());
    linker = linked;
    Evaluator floating = new Evaluator(linker, data, false);
    Evaluator fractions = new Evaluator(linker, data, true);
    blocks =
        new MappedBlocks(
            Evaluators.floating(floating, fractions),
            (symbol, reader) -> plants.get(symbol, new Fingerprint(linked, data, symbol), reader));
    MappedBlocks exact = new MappedBlocks(Evaluators.exact(floating, fractions));
    for (Map.Entry<Path, ParsedFile> entry : documents.entrySet()) {
      List<ModelDesign> designs =
          entry.getValue().symbols().stream()
              .filter(symbol -> symbol.kind() == DeclarationKind.DESIGN)
              .map(symbol -> new ModelDesign(symbol, blocks, exact, outcomes))
              .toList();
      files.put(entry.getKey(), new ModelFile(entry.getValue(), blocks, designs));
    }
  }

  public static Analysis of(Collection<ModelSource> sources) {
    return new Analysis(new TreeMap<>(), new DataCache(), new ResultCache<>(), new ResultCache<>())
        .withOnly(sources);
  }

  /** One source alone. Until its diagnostics are asked for, it is only parsed. */
  public static ModelFile syntax(ModelSource source) {
    return of(List.of(source)).files().get(0);
  }

  /** The analysis with this source added, or in place of the one with its path. */
  public Analysis with(ModelSource source) {
    SortedMap<Path, ParsedFile> changed = new TreeMap<>(documents);
    changed.put(key(source.path()), document(source));
    return successor(changed);
  }

  /** The analysis of just these sources. */
  public Analysis withOnly(Collection<ModelSource> sources) {
    return withParsed(sources.stream().map(this::document).toList());
  }

  /** The analysis of just these files. */
  public Analysis withParsed(Collection<ParsedFile> parsed) {
    SortedMap<Path, ParsedFile> changed = new TreeMap<>();
    parsed.forEach(file -> changed.put(key(file.path()), file));
    return successor(changed);
  }

  public Analysis without(Path path) {
    SortedMap<Path, ParsedFile> changed = new TreeMap<>(documents);
    changed.remove(key(path));
    return successor(changed);
  }

  /**
   * The analysis after data files changed: it reads them all again. Any other new analysis reads
   * only those whose time or size is new.
   */
  public Analysis withDataChanged() {
    return new Analysis(documents, new DataCache(), plants, outcomes);
  }

  /** In the order of their paths. */
  public List<ModelFile> files() {
    return List.copyOf(files.values());
  }

  public Optional<ModelFile> file(Path path) {
    return Optional.ofNullable(files.get(key(path)));
  }

  /** The declarations of all files. */
  public List<Symbol> symbols() {
    return documents.values().stream().flatMap(document -> document.symbols().stream()).toList();
  }

  /** The value of a constant; absent for another kind of symbol, or an error. */
  public Optional<Value> value(Symbol constant) {
    return Failure.orEmpty(
        () ->
            blocks.evaluators().numbers().definition(linker.declaration(constant, Constant.class)));
  }

  /** The value of any expression in one of the models; absent for an error. */
  public Optional<Value> value(Expression expression) {
    return Failure.orEmpty(
        () ->
            Failure.guard(
                () -> Place.of(expression), () -> blocks.evaluators().numbers().value(expression)));
  }

  /** The plant that a symbol declares; absent for another kind of symbol, or an error. */
  public Optional<Plant> plant(Symbol symbol) {
    return symbol.kind() == DeclarationKind.PLANT
        ? Failure.orEmpty(() -> blocks.plant(symbol))
        : Optional.empty();
  }

  /** The output that an output block or a transfer plant declares. */
  public Optional<Output> output(Symbol symbol) {
    boolean fits =
        symbol.kind() == DeclarationKind.OUTPUT || symbol.kind() == DeclarationKind.PLANT;
    return fits ? Failure.orEmpty(() -> blocks.output(symbol)) : Optional.empty();
  }

  /** The weighting that a symbol declares. */
  public Optional<Weighting> weighting(Symbol symbol) {
    return symbol.kind() == DeclarationKind.WEIGHTING
        ? Failure.orEmpty(() -> blocks.weighting(symbol))
        : Optional.empty();
  }

  private ParsedFile document(ModelSource source) {
    ParsedFile known = documents.get(key(source.path()));
    return known != null && known.source().equals(source) ? known : new ParsedFile(source);
  }

  private Analysis successor(SortedMap<Path, ParsedFile> changed) {
    Analysis next = new Analysis(changed, data.successor(), plants, outcomes);
    Set<String> names =
        next.symbols().stream().map(Symbol::qualifiedName).collect(Collectors.toSet());
    plants.retain(names);
    outcomes.retain(names);
    return next;
  }

  private static Path key(Path path) {
    return path.toAbsolutePath().normalize();
  }
}

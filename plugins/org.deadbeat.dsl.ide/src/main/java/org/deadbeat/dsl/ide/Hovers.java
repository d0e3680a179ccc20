package org.deadbeat.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.deadbeat.core.Certificate;
import org.deadbeat.core.Design;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Weighting;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.values.Value;
import org.deadbeat.dsl.vocabulary.Descriptor;
import org.deadbeat.generator.Overview;

/** Explains a keyword, or describes the declaration or the matrix that a name stands for. */
final class Hovers {
  private final Analysis analysis;
  private final List<Hover.Block> blocks = new ArrayList<>();

  private Hovers(Analysis analysis) {
    this.analysis = analysis;
  }

  static Optional<Hover> at(Document document, int offset) {
    Hovers hovers = new Hovers(document.analysis());
    ModelFile file = document.model();
    return Navigation.occurrenceAt(file, offset)
        .map(found -> new Hover(Navigation.spanOf(found), hovers.describe(found.symbol())))
        .or(
            () ->
                Navigation.matrixAt(file, offset)
                    .map(found -> new Hover(found.origin(), hovers.describe(found))))
        .or(() -> hovers.keywordAt(file.tokens(), offset));
  }

  /** The first word speaks for its statement, and any other for the phrase that it is part of. */
  static Descriptor descriptorAt(Tokens tokens, int keyword) {
    int last = keyword;
    while (!tokens.startsStatement(last)
        && !tokens.position(last).isComplete()
        && tokens.kind(tokens.next(last)) == TokenKind.KEYWORD
        && !tokens.startsStatement(tokens.next(last))) {
      last = tokens.next(last);
    }
    return tokens.position(last).descriptor();
  }

  private Optional<Hover> keywordAt(Tokens tokens, int offset) {
    int at = tokens.indexAt(offset);
    int word = tokens.kind(at).isWord() ? at : tokens.indexAt(offset - 1);
    if (tokens.kind(word) != TokenKind.KEYWORD && tokens.kind(word) != TokenKind.UNIT) {
      return Optional.empty();
    }
    Descriptor descriptor = descriptorAt(tokens, word);
    add(Hover.Style.TITLE, descriptor.form());
    text(descriptor.help());
    add(Hover.Style.CODE, descriptor.example());
    return Optional.of(
        new Hover(TextRange.between(tokens.start(word), tokens.end(word)), List.copyOf(blocks)));
  }

  private List<Hover.Block> describe(Navigation.NamedMatrix matrix) {
    add(Hover.Style.TITLE, matrix.block().name() + "." + matrix.property().getName());
    matrix.block().kind().statement(matrix.property().getName()).ifPresent(one -> text(one.help()));
    analysis.value(matrix.property().getValue()).ifPresentOrElse(this::value, this::unknown);
    return List.copyOf(blocks);
  }

  private List<Hover.Block> describe(Symbol symbol) {
    add(Hover.Style.TITLE, symbol.kind().keyword() + " " + symbol.qualifiedName());
    // A comment's lines are wrapped for the source, not for the hover.
    for (String paragraph : symbol.comment().split("\n{2,}", -1)) {
      text(paragraph.replaceAll("\n(?![-*] )", " "));
    }
    switch (symbol.kind()) {
      case CONSTANT -> analysis.value(symbol).ifPresentOrElse(this::value, this::unknown);
      case PLANT -> analysis.plant(symbol).ifPresentOrElse(this::plant, this::unknown);
      case OUTPUT -> analysis.output(symbol).ifPresentOrElse(this::output, this::unknown);
      case WEIGHTING -> analysis.weighting(symbol).ifPresentOrElse(this::weighting, this::unknown);
      case DESIGN -> {
        ModelFile file = analysis.file(symbol.file()).orElseThrow();
        file.designs().stream()
            .filter(design -> design.symbol().equals(symbol))
            .forEach(design -> design(DesignResult.previewOf(design, file)));
      }
      default -> Navigation.statements(symbol, Property.class).forEach(this::property);
    }
    return List.copyOf(blocks);
  }

  private void property(Property property) {
    text(property.getName());
    analysis.value(property.getValue()).ifPresentOrElse(this::value, this::unknown);
  }

  private void unknown() {
    text("It has an error, or needs something that has one.");
  }

  private void value(Value value) {
    text(value.isScalar() ? "" : value.shape() + " matrix");
    add(Hover.Style.CODE, HoverTables.value(value));
  }

  private void plant(Plant plant) {
    List<String> facts = new ArrayList<>();
    facts.add(Figures.count(plant.order(), "state") + ": " + HoverTables.list(plant.states()));
    facts.add(Figures.count(plant.inputCount(), "input") + ": " + HoverTables.list(plant.inputs()));
    plant
        .sampleTime()
        .ifPresent(
            time -> facts.add("Sample time: " + Figures.of(time, HoverTables.DIGITS) + " s"));
    if (plant.delay() > 0) {
      boolean differ = plant.delays().stream().distinct().count() > 1;
      facts.add(
          "Delay in samples: "
              + (differ ? plant.delays() : List.of(plant.delay()))
                  .stream()
                      .map(delay -> Figures.of(delay, HoverTables.DIGITS))
                      .collect(Collectors.joining(", ")));
    }
    List<Integer> indices = plant.reachabilityIndices();
    facts.add("Reachability indices: " + (indices.isEmpty() ? "none" : HoverTables.list(indices)));
    int reached = indices.stream().mapToInt(Integer::intValue).sum();
    if (reached < plant.order()) {
      facts.add("No input moves " + (plant.order() - reached) + " of its poles.");
    }
    text(String.join("\n", facts));
    if (plant.isContinuous()) {
      Plant unsampled = Plant.discrete(plant.givenA(), plant.givenB()).build();
      text("Poles before sampling");
      add(Hover.Style.CODE, HoverTables.roots("s", unsampled.poles()));
    }
    text("Poles");
    add(Hover.Style.CODE, HoverTables.roots("z", plant.poles()));
  }

  private void output(Output output) {
    matrix("C", output.c());
    matrix("D", output.d());
  }

  private void weighting(Weighting weighting) {
    matrix("Q", weighting.q());
    matrix("R", weighting.r());
    matrix("N", weighting.n());
  }

  private void matrix(String name, Matrix matrix) {
    if (matrix.maxAbs() == 0) {
      text(name + " is zero.");
    } else {
      text(name + ", " + matrix.shape());
      add(Hover.Style.CODE, HoverTables.matrix(matrix));
    }
  }

  private void design(DesignResult result) {
    result.design().ifPresent(design -> solved(Overview.of(result.info(), design), design));
    result.diagnostics().forEach(found -> text(found.message() + "\n" + found.remedy()));
    if (result.design().isEmpty() && result.diagnostics().isEmpty()) {
      unknown();
    }
  }

  private void solved(Overview overview, Design design) {
    text(
        overview.headlines().stream()
            .map(fact -> fact.label() + ": " + fact.value())
            .collect(Collectors.joining("\n")));
    List<String> rows = overview.rows();
    List<String> columns = overview.columns();
    text(overview.law());
    add(
        Hover.Style.CODE,
        HoverTables.table(
            rows.size() + 1,
            columns.size() + 1,
            (i, j) ->
                i == 0
                    ? (j == 0 ? "" : columns.get(j - 1))
                    : (j == 0 ? rows.get(i - 1) : overview.gain(i - 1, j - 1))));
    design.certificate().ifPresent(this::certificate);
  }

  private void certificate(Certificate certificate) {
    text(
        "Certificate: the loop with its gain as rounded is stable, by a bound on power "
            + certificate.power()
            + " of its matrix, in "
            + certificate.precision()
            + " bits. "
            + (certificate.runtime()
                ? "It is proved stable with every operation of the code rounded too."
                : "That is not proved for the rounding of the code's own operations."));
  }

  private void text(String text) {
    add(Hover.Style.TEXT, text.strip());
  }

  private void add(Hover.Style style, String text) {
    if (!text.isBlank()) {
      blocks.add(new Hover.Block(style, text));
    }
  }
}

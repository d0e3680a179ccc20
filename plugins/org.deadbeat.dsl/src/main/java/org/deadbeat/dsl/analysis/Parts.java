package org.deadbeat.dsl.analysis;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Weighting;
import org.deadbeat.dsl.analysis.Symbol.Kind;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.Reference;
import org.deadbeat.dsl.dbc.Transfer;

/** The plants, outputs and weightings of a project under one reading, each read once. */
final class Parts {
  /** May give a plant from an earlier analysis in place of reading it. */
  interface Plants extends BiFunction<Symbol, Supplier<PlantReader.Result>, PlantReader.Result> {}

  private final Project project;
  private final Reading reading;
  private final Plants source;
  private final Map<Symbol, Memo<PlantReader.Result>> plants = new ConcurrentHashMap<>();
  private final Map<Symbol, Memo<Output>> outputs = new ConcurrentHashMap<>();
  private final Map<Symbol, Memo<Weighting>> weightings = new ConcurrentHashMap<>();

  Parts(Reading reading) {
    this(reading, (symbol, reader) -> reader.get());
  }

  Parts(Reading reading, Plants source) {
    project = reading.numbers().project();
    this.reading = reading;
    this.source = source;
  }

  Reading reading() {
    return reading;
  }

  Plant plant(Symbol symbol) {
    return readPlant(symbol).plant();
  }

  /** An output block, or a plant that is a transfer function. */
  Output output(Symbol symbol) {
    return symbol.kind() == Kind.PLANT
        ? readPlant(symbol).output().orElseThrow(Failure::reported)
        : once(outputs, symbol, () -> reader(symbol).output());
  }

  Weighting weighting(Symbol symbol) {
    return once(weightings, symbol, () -> reader(symbol).weighting());
  }

  /** The output that a statement of a design for this plant names. */
  Output output(Reference reference, Symbol plant) {
    Symbol symbol = owned(reference, plant);
    if (symbol.kind() == Kind.PLANT
        && new Statements(project, symbol).one(Transfer.class).isEmpty()) {
      throw Place.of(reference)
          .failure(
              DiagnosticCode.UNRESOLVED,
              "plant " + quote(symbol.name()) + " is not an output, as it has no transfer function",
              "Declare one with 'output NAME of " + symbol.name() + " { C = ... }'.");
    }
    return output(symbol);
  }

  Weighting weighting(Reference reference, Symbol plant) {
    return weighting(owned(reference, plant));
  }

  /** The plant that an output, a weighting or a design is declared for. */
  Symbol plantOf(Symbol symbol) {
    Block block = project.declaration(symbol, Block.class);
    return project.symbol((Reference) block.eGet(block.eClass().getEStructuralFeature("plant")));
  }

  private Symbol owned(Reference reference, Symbol plant) {
    Symbol symbol = project.symbol(reference);
    Symbol owner = symbol.kind() == Kind.PLANT ? symbol : plantOf(symbol);
    if (!owner.equals(plant)) {
      boolean alike = owner.name().equals(plant.name());
      String message =
          "%s belongs to plant %s, but this design is for %s"
              .formatted(
                  quote(symbol.name()),
                  quote(alike ? owner.qualifiedName() : owner.name()),
                  quote(alike ? plant.qualifiedName() : plant.name()));
      throw Place.of(reference).failure(DiagnosticCode.INVALID, message, "");
    }
    return symbol;
  }

  private PlantReader.Result readPlant(Symbol symbol) {
    return once(
        plants,
        symbol,
        () -> {
          Statements statements = new Statements(project, symbol);
          return source.apply(symbol, new PlantReader(statements, reading)::read);
        });
  }

  private PartReader reader(Symbol symbol) {
    return new PartReader(
        new Statements(project, symbol), plant(plantOf(symbol)), reading.matrices());
  }

  private static <T> T once(Map<Symbol, Memo<T>> memos, Symbol symbol, Supplier<T> work) {
    return memos
        .computeIfAbsent(symbol, unused -> new Memo<>())
        .get(() -> Failure.guard(symbol::namePlace, work));
  }
}

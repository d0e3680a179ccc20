package org.deadbeat.dsl.mapping;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Noise;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Weighting;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.evaluation.Evaluators;
import org.deadbeat.dsl.linking.Linker;
import org.deadbeat.dsl.linking.Mention;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Memo;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.vocabulary.DeclarationKind;
import org.eclipse.emf.ecore.EObject;

/**
 * The plants, outputs, weightings and noises of an analysis in one arithmetic, each mapped once.
 */
public final class MappedBlocks {
  /** May give a plant from an earlier analysis in place of reading it. */
  public interface Plants
      extends BiFunction<Symbol, Supplier<PlantMapper.Result>, PlantMapper.Result> {}

  private final Linker linker;
  private final Evaluators evaluators;
  private final Plants source;
  private final Map<Symbol, Memo<PlantMapper.Result>> plants = new ConcurrentHashMap<>();
  private final Map<Symbol, Memo<Output>> outputs = new ConcurrentHashMap<>();
  private final Map<Symbol, Memo<Weighting>> weightings = new ConcurrentHashMap<>();
  private final Map<Symbol, Memo<Noise>> noises = new ConcurrentHashMap<>();

  public MappedBlocks(Evaluators evaluators) {
    this(evaluators, (symbol, reader) -> reader.get());
  }

  public MappedBlocks(Evaluators evaluators, Plants source) {
    linker = evaluators.numbers().linker();
    this.evaluators = evaluators;
    this.source = source;
  }

  public Evaluators evaluators() {
    return evaluators;
  }

  public Plant plant(Symbol symbol) {
    return readPlant(symbol).plant();
  }

  /** An output block, or a plant that is a transfer function. */
  public Output output(Symbol symbol) {
    return symbol.kind() == DeclarationKind.PLANT
        ? readPlant(symbol).output().orElseThrow(Failure::reported)
        : once(outputs, symbol, () -> reader(symbol).output());
  }

  public Weighting weighting(Symbol symbol) {
    return once(weightings, symbol, () -> reader(symbol).weighting());
  }

  public Noise noise(Symbol symbol) {
    return once(
        noises,
        symbol,
        () -> {
          NoiseMapper mapper =
              new NoiseMapper(new BlockStatements(linker, symbol), evaluators.numbers());
          Symbol plant = plantOf(symbol);
          return mapper.noise(plant(plant), output(linker.declaration(symbol, Block.class), plant));
        });
  }

  /** Maps a block that is no design, for the sake of its failure. */
  public void check(Symbol symbol) {
    switch (symbol.kind()) {
      case PLANT -> plant(symbol);
      case OUTPUT -> output(symbol);
      case WEIGHTING -> weighting(symbol);
      case NOISE -> noise(symbol);
      case CONSTANT, DESIGN -> {}
    }
  }

  /** The output that a statement of a design for this plant names. */
  Output output(EObject statement, Symbol plant) {
    Symbol symbol = owned(statement, plant);
    if (symbol.kind() == DeclarationKind.PLANT
        && new BlockStatements(linker, symbol).one(Transfer.class).isEmpty()) {
      throw Mention.in(statement)
          .orElseThrow()
          .place()
          .failure(
              DiagnosticCode.UNRESOLVED,
              "plant " + quote(symbol.name()) + " is not an output, as it has no transfer function",
              "Declare one with 'output NAME of " + symbol.name() + " { C = ... }'.");
    }
    return output(symbol);
  }

  /** The plant that a block is declared for, directly or through another; of a plant, itself. */
  public Symbol plantOf(Symbol symbol) {
    return symbol.kind() == DeclarationKind.PLANT
        ? symbol
        : plantOf(linker.symbol(linker.declaration(symbol, Block.class)));
  }

  /** The block that a statement of a design for this plant names. */
  Symbol owned(EObject statement, Symbol plant) {
    Symbol symbol = linker.symbol(statement);
    Symbol owner = plantOf(symbol);
    if (!owner.equals(plant)) {
      boolean alike = owner.name().equals(plant.name());
      String message =
          "%s belongs to plant %s, but this design is for %s"
              .formatted(
                  quote(symbol.name()),
                  quote(alike ? owner.qualifiedName() : owner.name()),
                  quote(alike ? plant.qualifiedName() : plant.name()));
      throw Mention.in(statement)
          .orElseThrow()
          .place()
          .failure(DiagnosticCode.INVALID, message, "");
    }
    return symbol;
  }

  private PlantMapper.Result readPlant(Symbol symbol) {
    return once(
        plants,
        symbol,
        () -> {
          BlockStatements statements = new BlockStatements(linker, symbol);
          return source.apply(symbol, new PlantMapper(statements, evaluators)::read);
        });
  }

  private OutputAndWeightMapper reader(Symbol symbol) {
    return new OutputAndWeightMapper(
        new BlockStatements(linker, symbol), plant(plantOf(symbol)), evaluators.matrices());
  }

  private static <T> T once(Map<Symbol, Memo<T>> memos, Symbol symbol, Supplier<T> work) {
    return memos
        .computeIfAbsent(symbol, unused -> new Memo<>())
        .get(() -> Failure.guard(symbol::namePlace, work));
  }
}

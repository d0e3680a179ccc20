package org.deadbeat.dsl.ide;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.analysis.ModelDesign;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.dsl.dbc.Disturbances;
import org.deadbeat.dsl.dbc.FeedforwardStatement;
import org.deadbeat.dsl.dbc.Signal;
import org.deadbeat.dsl.dbc.Statement;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.vocabulary.DeclarationKind;
import org.eclipse.emf.ecore.EObject;

/** Finds where a plant's state, input or disturbance is named. Only 'feedforward' refers to one. */
final class SignalUses {
  private SignalUses() {}

  static Optional<UnlinkedName> at(Analysis analysis, ModelFile file, int offset) {
    Optional<Symbol> block = file.symbolAt(offset);
    Optional<Symbol> plant =
        block
            .filter(symbol -> symbol.kind() == DeclarationKind.PLANT)
            .or(
                () ->
                    file.designs().stream()
                        .filter(design -> block.equals(Optional.of(design.symbol())))
                        .findFirst()
                        .flatMap(ModelDesign::plant));
    for (Signal signal : plant.map(SignalUses::signals).orElse(List.of())) {
      Location declared = nameOf(signal);
      List<Location> uses =
          signal.eContainer() instanceof Disturbances
              ? fedForward(analysis, plant, signal.getName())
              : List.of();
      Optional<Location> found =
          Stream.concat(Stream.of(declared), uses.stream())
              .filter(place -> place.file().equals(file.path()) && place.span().contains(offset))
              .findFirst();
      if (found.isPresent()) {
        return Optional.of(
            new UnlinkedName(analysis, found.get().span(), List.of(declared), uses, false));
      }
    }
    return Optional.empty();
  }

  private static List<Signal> signals(Symbol plant) {
    return Navigation.statements(plant, Statement.class)
        .flatMap(statement -> statement.eContents().stream())
        .filter(Signal.class::isInstance)
        .map(Signal.class::cast)
        .toList();
  }

  private static List<Location> fedForward(Analysis analysis, Optional<Symbol> plant, String name) {
    return analysis.files().stream()
        .flatMap(file -> file.designs().stream())
        .filter(design -> design.plant().equals(plant))
        .flatMap(design -> Navigation.statements(design.symbol(), FeedforwardStatement.class))
        .filter(statement -> statement.getName().equals(name))
        .map(SignalUses::nameOf)
        .toList();
  }

  private static Location nameOf(EObject object) {
    Place place = Place.ofName(object);
    return new Location(place.document().path(), new TextRange(place.offset(), place.length()));
  }
}

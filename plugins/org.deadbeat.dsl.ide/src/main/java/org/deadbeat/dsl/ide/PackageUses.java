package org.deadbeat.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.dsl.dbc.Element;
import org.deadbeat.dsl.dbc.Import;
import org.deadbeat.dsl.dbc.PackageClause;
import org.deadbeat.dsl.linking.Occurrence;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.syntax.Tokens;

/** Finds where a package is named: in its clauses, in imports, and before the names in it. */
final class PackageUses {
  private record Use(String name, Location place, boolean declares) {}

  private PackageUses() {}

  static Optional<UnlinkedName> at(Analysis analysis, ModelFile file, int offset) {
    return uses(file).stream()
        .filter(use -> use.place.span().contains(offset))
        .findFirst()
        .map(
            found -> {
              Map<Boolean, List<Location>> places =
                  analysis.files().stream()
                      .flatMap(other -> uses(other).stream())
                      .filter(use -> use.name.equals(found.name))
                      .collect(
                          Collectors.partitioningBy(
                              Use::declares, Collectors.mapping(Use::place, Collectors.toList())));
              return new UnlinkedName(
                  analysis,
                  found.place.span(),
                  places.getOrDefault(true, List.of()),
                  places.getOrDefault(false, List.of()),
                  true);
            })
        .filter(name -> !name.declarations().isEmpty());
  }

  private static List<Use> uses(ModelFile file) {
    Tokens tokens = file.tokens();
    List<Use> uses = new ArrayList<>();
    for (Element element : file.model().getElements()) {
      boolean declares = element instanceof PackageClause;
      if (declares || (element instanceof Import clause && clause.getName().endsWith("*"))) {
        int first = tokens.indexAt(Place.ofName(element).offset());
        uses.add(use(file, first, Names.last(tokens, first), declares));
      }
    }
    for (Occurrence named : file.occurrences()) {
      int last = tokens.indexAt(named.offset());
      int first = Names.first(tokens, last);
      if (first < last) {
        uses.add(use(file, first, tokens.previous(tokens.previous(last)), false));
      }
    }
    return uses;
  }

  private static Use use(ModelFile file, int first, int last, boolean declares) {
    Tokens tokens = file.tokens();
    TextRange span = TextRange.between(tokens.start(first), tokens.end(last));
    return new Use(tokens.joined(first, last), new Location(file.path(), span), declares);
  }
}

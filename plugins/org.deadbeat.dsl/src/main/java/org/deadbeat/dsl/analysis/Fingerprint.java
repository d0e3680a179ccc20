package org.deadbeat.dsl.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.dsl.evaluation.DataCache;
import org.deadbeat.dsl.evaluation.LoadRequest;
import org.deadbeat.dsl.linking.Linker;
import org.deadbeat.dsl.linking.Links;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Memo;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.values.ValueException;

/** All that a declaration depends on, which tells whether its result is still good. */
final class Fingerprint {
  private final List<Symbol> symbols = new ArrayList<>();
  private final List<String> wiring = new ArrayList<>();
  private final List<LoadRequest> requests = new ArrayList<>();
  private final Memo<List<Optional<Matrix>>> contents = new Memo<>();
  private final DataCache data;

  Fingerprint(Linker linker, DataCache data, Symbol root) {
    this.data = data;
    symbols.add(root);
    Set<Symbol> seen = new HashSet<>(symbols);
    for (int next = 0; next < symbols.size(); next++) {
      Symbol symbol = symbols.get(next);
      Links links = linker.links(symbol.document());
      wiring.add(links.wiring(symbol));
      links.needs(symbol).stream().filter(seen::add).forEach(symbols::add);
      links
          .loads(symbol)
          .forEach(call -> Failure.orEmpty(() -> LoadRequest.of(call)).ifPresent(requests::add));
    }
  }

  List<Symbol> symbols() {
    return List.copyOf(symbols);
  }

  Set<Path> modelFiles() {
    return new TreeSet<>(symbols.stream().map(Symbol::file).toList());
  }

  Set<Path> dataFiles() {
    return new TreeSet<>(requests.stream().map(request -> request.file().normalize()).toList());
  }

  /** Whether nothing differs but comments, layout and the places of declarations. */
  boolean matches(Fingerprint other) {
    return wiring.equals(other.wiring)
        && symbols.size() == other.symbols.size()
        && IntStream.range(0, symbols.size())
            .allMatch(k -> symbols.get(k).saysTheSameAs(other.symbols.get(k)))
        && contents().equals(other.contents());
  }

  /** The numbers of each data file, as they were when first asked for. */
  List<Optional<Matrix>> contents() {
    return contents.get(() -> requests.stream().map(this::content).toList());
  }

  private Optional<Matrix> content(LoadRequest request) {
    try {
      return Optional.of(data.load(request));
    } catch (ValueException unreadable) {
      return Optional.empty();
    }
  }
}

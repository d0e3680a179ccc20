package org.deadbeat.dsl.linking;

import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Memo;
import org.deadbeat.dsl.source.ParsedFile;
import org.deadbeat.dsl.source.Symbol;
import org.eclipse.emf.ecore.EObject;

/** The files of one analysis with their links, made when first asked for. */
public final class Linker {
  private final SymbolIndex names;
  private final Map<ParsedFile, Memo<Links>> links = new ConcurrentHashMap<>();

  public Linker(Collection<ParsedFile> documents) {
    names = new SymbolIndex(documents);
  }

  public Links links(ParsedFile document) {
    return links
        .computeIfAbsent(document, unused -> new Memo<>())
        .get(() -> new Links(names, document));
  }

  public Links linksAround(EObject object) {
    return links(ParsedFile.of(object));
  }

  /** The declaration that the cross-reference of a block or a statement names. */
  public Symbol symbol(EObject holder) {
    return ((Target.Declared) linksAround(holder).target(holder)).symbol();
  }

  /** The declaration of a symbol that was read, is alone in its name, and knows its imports. */
  public <T> T declaration(Symbol symbol, Class<T> type) {
    if (names.claimants(symbol).size() > 1 || !symbol.document().isScopeKnown()) {
      throw Failure.reported();
    }
    return symbol
        .declaration()
        .filter(type::isInstance)
        .map(type::cast)
        .orElseThrow(Failure::reported);
  }
}

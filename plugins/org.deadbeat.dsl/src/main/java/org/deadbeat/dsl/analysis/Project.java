package org.deadbeat.dsl.analysis;

import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.deadbeat.dsl.dbc.Reference;
import org.eclipse.emf.ecore.EObject;

/** The files of one analysis with their links, made when first asked for, and their data. */
final class Project {
  private final Names names;
  private final Data data;
  private final Map<Document, Memo<Links>> links = new ConcurrentHashMap<>();

  Project(Collection<Document> documents, Data data) {
    names = new Names(documents);
    this.data = data;
  }

  Data data() {
    return data;
  }

  Links links(Document document) {
    return links
        .computeIfAbsent(document, unused -> new Memo<>())
        .get(() -> new Links(names, document));
  }

  Links linksAround(EObject object) {
    return links(Document.of(object));
  }

  /** The declaration that a block or a statement names. */
  Symbol symbol(Reference reference) {
    return ((Target.Declared) linksAround(reference).target(reference)).symbol();
  }

  /** The declaration of a symbol that was read, is alone in its name, and knows its imports. */
  <T> T declaration(Symbol symbol, Class<T> type) {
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

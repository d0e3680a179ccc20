package org.deadbeat.dsl.ide;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.linking.Occurrence;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Goes from a name to its declaration, and from a declaration to its uses. */
final class Navigation {
  /** A matrix of a block, and the name that led to it: the A of "A = ..." or of "Motor.A". */
  record NamedMatrix(TextRange origin, Symbol block, Property property) {}

  private Navigation() {}

  static TextRange spanOf(Occurrence occurrence) {
    return new TextRange(occurrence.offset(), occurrence.length());
  }

  static Location nameOf(Symbol symbol) {
    return new Location(symbol.file(), new TextRange(symbol.nameOffset(), symbol.name().length()));
  }

  static Optional<Occurrence> occurrenceAt(ModelFile file, int offset) {
    return file.occurrences().stream().filter(found -> spanOf(found).contains(offset)).findFirst();
  }

  static Optional<Link> definition(Document document, int offset) {
    ModelFile file = document.model();
    return occurrenceAt(file, offset)
        .map(found -> new Link(spanOf(found), nameOf(found.symbol())))
        .or(() -> matrixAt(file, offset).map(Navigation::link));
  }

  static List<Location> references(Analysis analysis, Symbol symbol, boolean withDeclaration) {
    return analysis.files().stream()
        .filter(file -> file.source().text().contains(symbol.name()))
        .flatMap(
            file ->
                file.occurrences().stream()
                    .filter(found -> found.symbol().equals(symbol))
                    .filter(found -> withDeclaration || !found.declares())
                    .map(found -> new Location(file.path(), spanOf(found))))
        .toList();
  }

  static Optional<NamedMatrix> matrixAt(ModelFile file, int offset) {
    Tokens tokens = file.tokens();
    int at = tokens.indexAt(offset);
    int name = tokens.kind(at) == TokenKind.NAME ? at : tokens.indexAt(offset - 1);
    if (tokens.kind(name) != TokenKind.NAME) {
      return Optional.empty();
    }
    int dot = tokens.previous(name);
    boolean qualified = tokens.kind(dot) == TokenKind.DOT;
    Optional<Symbol> owner =
        qualified
            ? occurrenceAt(file, tokens.start(tokens.previous(dot))).map(Occurrence::symbol)
            : file.symbolAt(offset);
    TextRange origin = TextRange.between(tokens.start(name), tokens.end(name));
    return owner.flatMap(
        block ->
            statements(block, Property.class)
                .filter(property -> tokens.is(name, property.getName()))
                .filter(property -> qualified || offsetOf(property) == origin.offset())
                .findFirst()
                .map(property -> new NamedMatrix(origin, block, property)));
  }

  /** A block's statements of one type; none if it has a syntax error. */
  static <T> Stream<T> statements(Symbol symbol, Class<T> type) {
    return symbol.declaration().orElse(null) instanceof Block block
        ? block.getStatements().stream().filter(type::isInstance).map(type::cast)
        : Stream.empty();
  }

  static int offsetOf(EObject object) {
    return NodeModelUtils.findActualNodeFor(object).getOffset();
  }

  private static Link link(NamedMatrix matrix) {
    TextRange name =
        new TextRange(offsetOf(matrix.property()), matrix.property().getName().length());
    return new Link(matrix.origin(), new Location(matrix.block().file(), name));
  }
}

package org.deadbeat.dsl.ide;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.dsl.dbc.DbcPackage;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.ide.Completion.Kind;
import org.deadbeat.dsl.linking.Mention;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.vocabulary.DeclarationKind;

/** Proposes what the workspace declares. A name that the file does not see comes qualified. */
final class NameProposals {
  /** What an expression can name: constants, and blocks for the sake of their matrices. */
  static final Set<DeclarationKind> VALUES =
      Set.copyOf(EnumSet.complementOf(EnumSet.of(DeclarationKind.DESIGN)));

  private final Document document;
  private final Proposals proposals;

  NameProposals(Document document, Proposals proposals) {
    this.document = document;
    this.proposals = proposals;
  }

  void symbols(Set<DeclarationKind> kinds) {
    offer(symbol -> kinds.contains(symbol.kind()));
  }

  /** What a cross-reference can name, among the blocks of a plant if one is given. */
  void referable(Set<DeclarationKind> kinds, String plant) {
    offer(symbol -> fits(symbol, kinds) && (plant.isEmpty() || mayBelongTo(symbol, plant)));
  }

  /** A plant stands for an output only if it is a transfer function. */
  private static boolean fits(Symbol symbol, Set<DeclarationKind> kinds) {
    return kinds.contains(symbol.kind())
        && (symbol.kind() != DeclarationKind.PLANT
            || !kinds.contains(DeclarationKind.OUTPUT)
            || Navigation.statements(symbol, Transfer.class).findAny().isPresent());
  }

  void imports() {
    packages().forEach(name -> proposals.add(Kind.PACKAGE, name, "package", name));
  }

  /** What may follow a qualifier and its dot. */
  void members(String qualifier, Set<DeclarationKind> kinds) {
    if (kinds.isEmpty()) {
      return;
    }
    List<Symbol> all = document.analysis().symbols();
    if (kinds.equals(VALUES)) {
      Stream.concat(
              document.model().visibleSymbols().stream().filter(s -> s.name().equals(qualifier)),
              all.stream().filter(symbol -> symbol.qualifiedName().equals(qualifier)))
          .flatMap(this::matricesOf)
          .forEach(name -> proposals.add(Kind.PROPERTY, name, "matrix", name));
    }
    all.stream()
        .filter(symbol -> symbol.packageName().equals(qualifier) && kinds.contains(symbol.kind()))
        .forEach(symbol -> add(symbol, symbol.name()));
    packages()
        .filter(name -> name.startsWith(qualifier + "."))
        .map(name -> name.substring(qualifier.length() + 1))
        .forEach(rest -> proposals.add(Kind.PACKAGE, rest, "package", rest));
    if (kinds.contains(DeclarationKind.DESIGN) && packages().anyMatch(qualifier::equals)) {
      proposals.add(Kind.PACKAGE, "*", "all of the package", "*");
    }
  }

  /** Whole declarations that build as they are, under names that are free. */
  void templates() {
    List<Symbol> visible = document.model().visibleSymbols();
    proposals.add(
        Kind.TEMPLATE,
        "plant { … }",
        "a plant to fill in",
        """
        plant <%s> {
          continuous
          sample <1 ms>
          states <position, speed>
          inputs <force>
          A = [<0 1; 0 0>]
          B = [<0; 1>]
        }"""
            .formatted(freeName("Machine", visible)));
    String plant =
        Stream.concat(
                visible.stream(),
                document.model().symbols().stream()
                    .filter(own -> own.offset() < proposals.typed().offset()))
            .filter(symbol -> symbol.kind() == DeclarationKind.PLANT)
            .map(Symbol::name)
            .reduce("Machine", (earlier, later) -> later);
    proposals.add(
        Kind.TEMPLATE,
        "design { … }",
        "a design to fill in",
        "design <%s> for <%s> {\n  goal <deadbeat>\n}".formatted(freeName("Loop", visible), plant));
  }

  private static String freeName(String stem, List<Symbol> taken) {
    return IntStream.rangeClosed(1, taken.size() + 1)
        .mapToObj(number -> number == 1 ? stem : stem + number)
        .filter(name -> taken.stream().noneMatch(symbol -> symbol.name().equalsIgnoreCase(name)))
        .findFirst()
        .orElseThrow();
  }

  /** Read from the tokens, since the block is unread while the cursor is in it. */
  private Stream<String> matricesOf(Symbol block) {
    Tokens tokens = document.other(block.file()).model().tokens();
    return Phrase.before(Phrase.all(tokens), tokens.indexAt(block.offset())).stream()
        .flatMap(declaration -> declaration.statements().stream())
        .filter(statement -> tokens.kind(statement.first()) == TokenKind.NAME)
        .map(Phrase::keyword);
  }

  private Stream<String> packages() {
    return document.analysis().files().stream()
        .map(ModelFile::packageName)
        .filter(name -> !name.isEmpty())
        .distinct()
        .sorted();
  }

  private void offer(Predicate<Symbol> fits) {
    List<Symbol> visible = document.model().visibleSymbols().stream().filter(fits).toList();
    Map<List<Object>, Long> namesakes =
        visible.stream()
            .collect(
                Collectors.groupingBy(s -> List.of(s.kind(), s.name()), Collectors.counting()));
    visible.stream()
        .sorted(Comparator.comparing(Symbol::kind))
        .forEach(
            symbol -> {
              boolean alone =
                  namesakes.getOrDefault(List.of(symbol.kind(), symbol.name()), 1L) == 1;
              add(symbol, alone ? symbol.name() : symbol.qualifiedName());
            });
    if (proposals.typed().length() == 0 && !visible.isEmpty()) {
      return;
    }
    Set<Symbol> offered = Set.copyOf(visible);
    document.analysis().symbols().stream()
        .filter(symbol -> !offered.contains(symbol) && !symbol.packageName().isEmpty())
        .filter(fits)
        .forEach(symbol -> add(symbol, symbol.qualifiedName()));
  }

  private static boolean mayBelongTo(Symbol part, String plant) {
    if (part.kind() == DeclarationKind.PLANT) {
      return part.name().equals(plant);
    }
    return part.declaration()
        .flatMap(Mention::in)
        .filter(owner -> owner.type().equals(DbcPackage.Literals.PLANT_BLOCK))
        .map(owner -> ("." + owner.name()).endsWith("." + plant))
        .orElse(true);
  }

  private void add(Symbol symbol, String text) {
    Kind kind =
        switch (symbol.kind()) {
          case CONSTANT -> Kind.CONSTANT;
          case PLANT -> Kind.PLANT;
          case OUTPUT -> Kind.OUTPUT;
          case DESIGN -> null;
          default -> Kind.WEIGHTING;
        };
    if (kind != null) {
      String detail = symbol.kind().keyword() + " " + symbol.qualifiedName();
      proposals.add(kind, symbol.name(), detail, text);
    }
  }
}

package org.deadbeat.dsl.linking;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.deadbeat.dsl.source.ParsedFile;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.vocabulary.DeclarationKind;

/**
 * Every symbol by its qualified name. Constants, designs and the other blocks are three kinds that
 * no reference can confuse, so each has names of its own.
 */
final class SymbolIndex {
  private final Map<String, List<Symbol>> byName = new HashMap<>();
  private final Map<String, List<Symbol>> byIdentity = new HashMap<>();
  private final Map<String, List<Symbol>> byPackage = new HashMap<>();
  private final Set<String> possible = new HashSet<>();
  private final Set<String> incomplete = new HashSet<>();
  private final Set<String> homeless = new HashSet<>();

  SymbolIndex(Collection<ParsedFile> documents) {
    for (ParsedFile document : documents) {
      if (!document.isPackageKnown()) {
        document.symbols().forEach(symbol -> homeless.add(symbol.name()));
        homeless.addAll(document.possibleNames());
        continue;
      }
      if (!document.areNamesKnown()) {
        incomplete.add(document.packageName());
      }
      document.possibleNames().forEach(name -> possible.add(document.qualify(name)));
      document.nameless().forEach(kind -> possible.add(document.qualify(anyName(kind))));
      listOf(byPackage, document.packageName()).addAll(document.symbols());
      for (Symbol symbol : document.symbols()) {
        listOf(byName, symbol.qualifiedName()).add(symbol);
        listOf(byIdentity, identity(symbol)).add(symbol);
      }
    }
  }

  List<Symbol> named(String qualifiedName) {
    return byName.getOrDefault(qualifiedName, List.of());
  }

  /** All that claim this symbol's name, in the order of their files; just itself if all is well. */
  List<Symbol> claimants(Symbol symbol) {
    return symbol.document().isPackageKnown()
        ? byIdentity.getOrDefault(identity(symbol), List.of(symbol))
        : List.of(symbol);
  }

  List<Symbol> inPackage(String name) {
    return byPackage.getOrDefault(name, List.of());
  }

  Set<String> packages() {
    return byPackage.keySet();
  }

  /** Whether text with a syntax error may have been meant to declare this name as such a kind. */
  boolean isPossible(String qualifiedName, Set<DeclarationKind> kinds) {
    String prefix = qualifiedName.substring(0, qualifiedName.lastIndexOf('.') + 1);
    return possible.contains(qualifiedName)
        || kinds.stream().anyMatch(kind -> possible.contains(prefix + anyName(kind)));
  }

  /** Whether a file whose package is in doubt declares this simple name. */
  boolean isHomeless(String simpleName) {
    return homeless.contains(simpleName);
  }

  /** Whether a package may be meant to declare any name, and so to hide an imported one. */
  boolean isIncomplete(String packageName) {
    return incomplete.contains(packageName);
  }

  boolean hasHomeless() {
    return !homeless.isEmpty();
  }

  static String simpleName(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  static String qualifier(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  private static String anyName(DeclarationKind kind) {
    return "any " + kind.keyword();
  }

  /** Designs name files, and some file systems do not tell case apart. */
  private static String identity(Symbol symbol) {
    String name = symbol.qualifiedName();
    return symbol.kind() == DeclarationKind.DESIGN
        ? "design " + name.toLowerCase(Locale.ROOT)
        : (symbol.kind() == DeclarationKind.CONSTANT ? "const " : "block ") + name;
  }

  private static List<Symbol> listOf(Map<String, List<Symbol>> map, String key) {
    return map.computeIfAbsent(key, unused -> new ArrayList<>());
  }
}

package org.deadbeat.dsl.vocabulary;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The descriptors of the language, and its built-in functions. */
public final class Vocabulary {
  public static final List<String> FUNCTIONS =
      List.of("sqrt exp log sin cos tan abs eye zeros ones diag blkdiag inv load array".split(" "));

  /** The words that start a declaration. */
  public static final List<String> DECLARATIONS = words(BlockDescriptors.DECLARATIONS);

  private static final List<Descriptor> ALL =
      Stream.concat(
              Stream.of(List.of(BlockDescriptors.ANY_MATRIX), BlockDescriptors.DECLARATIONS),
              Stream.of(DeclarationKind.values()).map(DeclarationKind::statements))
          .flatMap(List::stream)
          .flatMap(Descriptor::andParts)
          .toList();

  private Vocabulary() {}

  /** Those of declarations, of statements, and of their parts. */
  public static List<Descriptor> descriptors() {
    return ALL;
  }

  /** The statements that a block may hold, by its keyword; none for any other word. */
  public static List<Descriptor> statementsOf(String block) {
    return DeclarationKind.declaredBy(block).map(DeclarationKind::statements).orElse(List.of());
  }

  /** The first word of each. */
  public static List<String> words(List<Descriptor> descriptors) {
    return descriptors.stream().map(Descriptor::word).toList();
  }

  /** Whether this is the keyword of a statement of any block. */
  public static boolean startsStatement(String word) {
    return Automaton.BEFORE_STATEMENT.after(word).isPresent();
  }

  static Optional<Descriptor> ofRule(String name) {
    for (Descriptor descriptor : ALL) {
      if (descriptor.type().getSimpleName().equals(name)) {
        return Optional.of(descriptor);
      }
    }
    return Optional.empty();
  }
}

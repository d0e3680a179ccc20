package org.deadbeat.dsl.vocabulary;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.deadbeat.dsl.dbc.DbcPackage;
import org.eclipse.emf.ecore.EClass;

/** What a declaration declares. */
public enum DeclarationKind {
  CONSTANT("const", "constant"),
  PLANT("plant", "plant"),
  OUTPUT("output", "output"),
  WEIGHTING("weighting", "weighting"),
  NOISE("noise", "noise"),
  DESIGN("design", "design");

  private final String keyword;
  private final String noun;

  DeclarationKind(String keyword, String noun) {
    this.keyword = keyword;
    this.noun = noun;
  }

  public static Optional<DeclarationKind> declaredBy(String word) {
    return Stream.of(values()).filter(kind -> kind.keyword.equals(word)).findFirst();
  }

  /** The kinds that a cross-reference to this type can name. */
  public static Set<DeclarationKind> within(EClass type) {
    Set<DeclarationKind> kinds = EnumSet.allOf(DeclarationKind.class);
    kinds.removeIf(kind -> !type.isSuperTypeOf(kind.type()));
    return kinds;
  }

  /** The blocks that give matrices, which an expression can name. */
  public static Set<DeclarationKind> withMatrices() {
    return EnumSet.complementOf(EnumSet.of(CONSTANT, DESIGN));
  }

  /** The word that declares it. */
  public String keyword() {
    return keyword;
  }

  public String noun() {
    return noun;
  }

  public String withArticle() {
    return (this == OUTPUT ? "an " : "a ") + noun + (this == NOISE ? " block" : "");
  }

  /** The statements that a block of this kind may hold. */
  public List<Descriptor> statements() {
    return switch (this) {
      case CONSTANT -> List.of();
      case PLANT -> BlockDescriptors.PLANT;
      case OUTPUT -> BlockDescriptors.OUTPUT;
      case WEIGHTING -> BlockDescriptors.WEIGHTING;
      case NOISE -> BlockDescriptors.NOISE;
      case DESIGN -> DesignDescriptors.STATEMENTS;
    };
  }

  /** The statement of such a block that starts with this word. */
  public Optional<Descriptor> statement(String word) {
    return statements().stream().filter(one -> one.word().equals(word)).findFirst();
  }

  private EClass type() {
    String stem = Character.toUpperCase(noun.charAt(0)) + noun.substring(1);
    return (EClass) DbcPackage.eINSTANCE.getEClassifier(this == CONSTANT ? stem : stem + "Block");
  }
}

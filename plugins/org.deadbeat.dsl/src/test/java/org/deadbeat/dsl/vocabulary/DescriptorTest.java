package org.deadbeat.dsl.vocabulary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deadbeat.dsl.dbc.DbcPackage;
import org.deadbeat.dsl.dbc.Element;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.syntax.ParsedText;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.ParserRule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the descriptors against the grammar. */
class DescriptorTest {
  static List<Descriptor> descriptors() {
    return Vocabulary.descriptors();
  }

  @Test
  void everyRuleThatStartsWithAKeywordHasOneDescriptor() {
    List<String> described =
        descriptors().stream()
            .filter(one -> !one.isMatrix())
            .map(one -> one.type().getSimpleName())
            .toList();
    List<String> rules = new ArrayList<>();
    for (ParserRule rule : GrammarUtil.allParserRules(Rules.GRAMMAR.getGrammar())) {
      boolean hasWords =
          GrammarUtil.containedKeywords(rule).stream()
              .anyMatch(word -> Character.isLetter(word.getValue().charAt(0)));
      if (hasWords && rule.getType().getClassifier().getName().equals(rule.getName())) {
        rules.add(rule.getName());
      }
    }
    assertThat(described).doesNotHaveDuplicates().containsAll(rules);
  }

  @Test
  void theStatementsOfTheBlocksAreThoseOfTheGrammar() {
    Set<String> inBlocks =
        Stream.of(DeclarationKind.values())
            .flatMap(kind -> kind.statements().stream())
            .map(one -> one.type().getSimpleName())
            .collect(Collectors.toSet());
    assertThat(GrammarUtil.containedRuleCalls(Rules.named("Statement")))
        .extracting(call -> call.getRule().getName())
        .containsExactlyInAnyOrderElementsOf(inBlocks);
  }

  @Test
  void everyDeclarationHasAKindAndNoRuleTwoReferences() {
    assertThat(DeclarationKind.within(DbcPackage.Literals.DECLARATION))
        .containsExactly(DeclarationKind.values())
        .hasSize(Vocabulary.DECLARATIONS.size() - 2);
    for (EClassifier type : DbcPackage.eINSTANCE.getEClassifiers()) {
      assertThat(((EClass) type).getEAllReferences())
          .as(type.getName())
          .filteredOn(feature -> !feature.isContainment())
          .hasSizeLessThan(2)
          .noneMatch(EReference::isMany);
    }
  }

  @ParameterizedTest
  @MethodSource("descriptors")
  void theExampleShowsItsRule(Descriptor descriptor) {
    ParsedText parsed = ParsedText.of(model(descriptor));

    assertThat(parsed.errors()).isEmpty();
    assertThat(parsed.model().eAllContents()).toIterable().anyMatch(descriptor.type()::isInstance);
    assertThat(descriptor.help()).matches("\\p{Lu}.{8,110}\\.");

    boolean hasUnit =
        descriptor.type() != Property.class
            && GrammarUtil.containedRuleCalls(Rules.named(descriptor.type().getSimpleName()))
                .stream()
                .anyMatch(call -> call.getRule().getName().equals("UNIT"));
    assertThat(descriptor.units().isEmpty()).isNotEqualTo(hasUnit);
  }

  @ParameterizedTest
  @MethodSource("descriptors")
  void anyKeywordCanStandForAnyNameOfTheExample(Descriptor descriptor) {
    Tokens tokens = Tokens.of(model(descriptor));
    for (int index = 0; index < tokens.size(); index++) {
      Position position = tokens.position(index);
      boolean free =
          position.slot() == Position.Slot.VALUE
              || (position.descriptor().options().isEmpty()
                  && position.descriptor().type() != Property.class);
      if (tokens.kind(index) == TokenKind.NAME && free) {
        for (String word : Automaton.keywords()) {
          String text =
              tokens.source().substring(0, tokens.start(index))
                  + word
                  + tokens.source().substring(tokens.end(index));
          Position before = tokens.position(tokens.previous(index));
          boolean wholeStatement =
              before.isComplete()
                  && !before.equals(position)
                  && Automaton.BEFORE_STATEMENT
                      .after(word)
                      .filter(Position::isComplete)
                      .isPresent();
          assertThat(Tokens.of(text).kind(index))
              .as(text)
              .isEqualTo(wholeStatement ? TokenKind.KEYWORD : TokenKind.NAME);
        }
      }
    }
  }

  @Test
  void formsAreReadFromTheGrammar() {
    assertThat(descriptors())
        .extracting(Descriptor::form)
        .contains(
            "output NAME of PLANT { ... }",
            "transfer(VARIABLE) = VALUE",
            "sample VALUE [UNIT]",
            "states NAME[, ...]",
            "goal ...",
            "goal poles[(VARIABLE)] POLES",
            "perturb SIZES [trials TRIALS]",
            "require gain <= BOUND");
  }

  private static String model(Descriptor descriptor) {
    return Element.class.isAssignableFrom(descriptor.type())
        ? descriptor.example()
        : "design D for P {\n" + descriptor.example() + "\n}";
  }
}

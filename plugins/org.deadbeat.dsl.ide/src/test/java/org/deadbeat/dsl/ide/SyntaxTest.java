package org.deadbeat.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;

class SyntaxTest {
  private static List<String> roles(String text) {
    return Syntax.of(text).tokens().stream()
        .filter(token -> token.kind() != Token.Kind.BRACKET && token.kind() != Token.Kind.OPERATOR)
        .map(token -> token.span().in(text) + ":" + token.kind())
        .toList();
  }

  @Test
  void softKeywordsAreColouredByTheirRole() {
    assertThat(
            roles("const delay = 1 plant output { delay delay states gain, sample A = sqrt(A) }"))
        .containsExactly(
            "const:KEYWORD",
            "delay:CONSTANT",
            "1:NUMBER",
            "plant:KEYWORD",
            "output:TYPE",
            "delay:KEYWORD",
            "delay:CONSTANT",
            "states:KEYWORD",
            "gain:SIGNAL",
            "sample:SIGNAL",
            "A:PROPERTY",
            "sqrt:FUNCTION",
            "A:CONSTANT");
  }

  @Test
  void unitsMethodsAndQualifiersHaveRolesOfTheirOwn() {
    assertThat(roles("plant P { sample s s inputs u in [-a, b], v }"))
        .containsSubsequence("s:CONSTANT", "s:OPTION", "u:SIGNAL", "b:CONSTANT", "v:SIGNAL");
    assertThat(roles("design D for a.P { goal lq W method lq } const x = a.P.A + a.R"))
        .containsSubsequence("a:NAMESPACE", "P:TYPE", "lq:KEYWORD", "W:TYPE", "lq:OPTION")
        .endsWith("a:NAMESPACE", "P:TYPE", "A:PROPERTY", "a:NAMESPACE", "R:CONSTANT");
    assertThat(roles("/** a */ /**/ % b\nconst x = load('c')"))
        .contains("/** a */:DOC_COMMENT", "/**/:COMMENT", "% b:COMMENT", "'c':STRING");
  }

  @Test
  void blocksMatricesAndCommentsFold() {
    String text =
        "// a\n// b\n\n// c\nplant P {\n  A = [1 0\n 0 1]\n  B = [1; 1]\n}\nconst x = 1\n";
    assertThat(Syntax.of(text).folds())
        .extracting(fold -> fold.span().in(text), Fold::comment)
        .containsExactly(
            tuple("// a\n// b", true),
            tuple("plant P {\n  A = [1 0\n 0 1]\n  B = [1; 1]\n}", false),
            tuple("A = [1 0\n 0 1]", false));
  }

  @Test
  void outlineSurvivesABrokenDeclaration() {
    String text =
        "package a.b\nplant P {\n A = [1 2\n B = 1\ndesign D for P { goal deadbeat; integral }";
    List<OutlineEntry> outline = Syntax.of(text).outline();
    assertThat(outline)
        .extracting(OutlineEntry::kind, symbol -> symbol.nameSpan().in(text), OutlineEntry::detail)
        .containsExactly(
            tuple(OutlineEntry.Kind.PACKAGE, "a.b", ""),
            tuple(OutlineEntry.Kind.PLANT, "P", ""),
            tuple(OutlineEntry.Kind.DESIGN, "D", "for P"));
    assertThat(outline.get(1).children()).extracting(OutlineEntry::name).containsExactly("A", "B");
    assertThat(outline.get(2).children())
        .extracting(symbol -> symbol.span().in(text))
        .containsExactly("goal deadbeat", "integral");
  }

  @Test
  void canDatabaseIsRecognisedAndLeftAlone() {
    String can = "VERSION \"\"\n\nNS_ :\n  CM_\n\nBU_: Motor\nBO_ 100 Status: 8 Motor\n";
    assertThat(Syntax.isCanDatabase(can)).isTrue();
    assertThat(Syntax.isCanDatabase(TestWorkspaces.CART)).isFalse();
    assertThat(TestWorkspaces.of(can).document().diagnostics()).isEmpty();
    assertThat(TestWorkspaces.of(can).document().completions(can.length())).isEmpty();
    assertThat(Formatter.format(can)).isEmpty();
  }

  @Test
  void aBlockCommentIsOneColourAndOneFold() {
    String comment = "%{\nplant P {\n}\n%}";
    Syntax syntax = Syntax.of(comment + "\n");
    TextRange whole = new TextRange(0, comment.length());

    assertThat(syntax.tokens()).containsExactly(new Token(whole, Token.Kind.COMMENT));
    assertThat(syntax.folds()).containsExactly(new Fold(whole, true));
    assertThat(syntax.outline()).isEmpty();
  }
}

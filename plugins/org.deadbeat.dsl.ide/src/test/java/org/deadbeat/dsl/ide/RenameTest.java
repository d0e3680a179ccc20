package org.deadbeat.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RenameTest {
  private static Map<Path, List<Edit>> rename(TestWorkspaces models, String name)
      throws RefusedException {
    return models.document().rename(models.cursor, name);
  }

  private static TestWorkspaces library() {
    return new TestWorkspaces()
        .with("lib.dbc", "package lib\n" + TestWorkspaces.CART)
        .with("a.dbc", "import lib.Cart // Cart\ndesign D for Ca|rt { goal deadbeat }")
        .with("b.dbc", "package b\nconst Cart = lib.Cart.A\nconst y = Cart");
  }

  @Test
  void findsTheDefinitionAndUsesAcrossFiles() {
    TestWorkspaces models = library();
    Location target = models.document().definition(models.cursor).orElseThrow().target();
    assertThat(target)
        .isEqualTo(new Location(TestWorkspaces.path("lib.dbc"), new TextRange(18, 4)));
    assertThat(models.document().references(models.cursor, false))
        .extracting(use -> use.file().getFileName() + ":" + use.span().offset())
        .containsExactly("a.dbc:11", "a.dbc:37", "b.dbc:27");
    assertThat(models.document().references(models.cursor, true)).hasSize(4).contains(target);
    models.with("c.dbc", "package c const x = lib.Cart.|B");
    assertThat(models.document().definition(models.cursor).orElseThrow().target().span())
        .isEqualTo(new TextRange(models.text("lib.dbc").indexOf("B ="), 1));
  }

  @Test
  void renamesInImportsAndQualifiedNamesButNotNamesakes() throws RefusedException {
    TestWorkspaces models = library();
    models.apply(rename(models, "Wagon"));
    assertThat(models.text("a.dbc"))
        .isEqualTo("import lib.Wagon // Cart\ndesign D for Wagon { goal deadbeat }");
    assertThat(models.text("b.dbc"))
        .isEqualTo("package b\nconst Cart = lib.Wagon.A\nconst y = Cart");
    assertThat(models.errors()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"delay", "A", "größe", "s"})
  void aSoftKeywordIsAName(String name) throws RefusedException {
    TestWorkspaces models =
        TestWorkspaces.of("const |k = 1 plant P { A = k B = [k] sample k s delay k }");
    models.apply(rename(models, name));
    assertThat(models.document().text()).doesNotContain("k");
    assertThat(models.errors()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "const |a = 1 const b = 2 ~ b ~ taken",
        "const b = 2 const |a = 1 ~ b ~ taken",
        "design |D for P { } design E for P { } ~ e ~ taken",
        "const |a = 1 const a = 2 ~ b ~ declared twice",
        "const |a = 1 const b = pi ~ pi ~ something else",
        "const |a = 1 plant P { transfer(s) = 1/(s + a) } ~ s ~ something else",
        "import lib.* const |a = 1 const b = flux ~ flux ~ something else",
        "import lib.* const flow = 1 const b = |flux ~ flow ~ something else",
        "const |a = 1 const b = [sqrt (4)] ~ sqrt ~ something else",
        "const |a = 1 const b = [a + ~ c ~ Mend the syntax",
        "const |a = 1 ~ 2x ~ not a name",
        "const |a = 1 ~ x.y ~ not a name",
        "const a = |1 ~ b ~ Put the cursor",
      })
  void refusesWhatWouldClashOrCapture(String text, String name, String reason) {
    TestWorkspaces models = TestWorkspaces.of(text).with("lib.dbc", "package lib const flux = 1");
    assertThatThrownBy(() -> rename(models, name))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aSyntaxErrorThatHidesNoUseIsNoObstacle() throws RefusedException {
    TestWorkspaces models = TestWorkspaces.of("const |a = 1\nconst b = a\nconst c = [");
    models.apply(rename(models, "z"));
    assertThat(models.document().text()).isEqualTo("const z = 1\nconst b = z\nconst c = [");
  }

  @Test
  void renamesSignalsAndTheirFeedforward() throws RefusedException {
    String plants =
        """
        plant P { states x, v  inputs u in [-1, 1]  disturbances d  A = [1 1; 0 1]  B = [0; 1]  G = [0; 1] }
        plant Q { disturbances d  A = 1  B = 1  G = 1 }
        design E for Q { goal deadbeat  feedforward d }
        """;
    TestWorkspaces models =
        TestWorkspaces.of(plants).with("d.dbc", "design D for P { goal deadbeat  feedforward |d }");
    assertThat(models.document().references(models.cursor, true)).hasSize(2);

    models.apply(rename(models, "load"));
    models.with("model.dbc", models.text("model.dbc").replace("inputs u", "inputs |u"));
    models.apply(rename(models, "force"));

    assertThat(models.text("d.dbc")).endsWith("feedforward load }");
    assertThat(models.text("model.dbc"))
        .isEqualTo(
            plants.replace("u in [-1, 1]  disturbances d", "force in [-1, 1]  disturbances load"));
    models.with("model.dbc", models.text("model.dbc").replace("states x", "states |x"));
    assertThatThrownBy(() -> rename(models, "v")).isInstanceOf(RefusedException.class);
  }

  @Test
  void renamesAPackageButNotThoseBelowIt() throws RefusedException {
    TestWorkspaces models =
        new TestWorkspaces()
            .with("a.dbc", "package |lib\nconst k = 1")
            .with("b.dbc", "package lib.sub\nimport lib.*\nconst m = k + lib.k")
            .with("c.dbc", "package c\nimport lib.k\nconst n = lib.sub.m\nconst m = 1");
    assertThatThrownBy(() -> rename(models, "a..b")).isInstanceOf(RefusedException.class);

    models.apply(rename(models, "org.parts"));

    assertThat(models.text("b.dbc"))
        .isEqualTo("package lib.sub\nimport org.parts.*\nconst m = k + org.parts.k");
    assertThat(models.text("c.dbc")).contains("import org.parts.k", "lib.sub.m");
    assertThat(models.errors()).isEmpty();
    models.with("c.dbc", "package |c\nconst m = 1");
    assertThatThrownBy(() -> rename(models, "lib.sub")).isInstanceOf(RefusedException.class);
  }
}

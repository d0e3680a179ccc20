package org.deadbeat.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** An editor asks about every half-typed text, at every place. */
class RobustnessTest {
  private static final String MODEL =
      "package a.b\nimport a.b.*\n/** Mass. */ const m = 2 // kg\n"
          + TestWorkspaces.CART
          + """
          plant Lag { sample 1 ms transfer(s) = 1/(s + m) inputs u in [-1, 1] }
          output Y of Cart { C = [1 0] * Cart.A }
          weighting W of a.b.Cart { Q = 1; R = load("r.csv") }
          design D for Cart { goal poles [0.1+0.2i, 0.1-0.2i] track Y require stable }
          """;

  @Test
  void noServiceFailsOnDamagedText() {
    Random random = new Random(11);
    TestWorkspaces models = new TestWorkspaces();
    for (int trial = 0; trial < 400; trial++) {
      int cut = random.nextInt(MODEL.length());
      int resume = Math.min(MODEL.length(), cut + random.nextInt(trial % 3 == 0 ? 400 : 8));
      String inserted = List.of("", "", "[", "}", "{", ".", "\"", "/*", " ", "😀").get(trial % 10);
      String text =
          MODEL.substring(trial % 7 == 0 ? cut : 0, cut) + inserted + MODEL.substring(resume);
      Document document = models.with("model.dbc", text).document();
      TextRange whole = new TextRange(0, text.length());
      Syntax syntax = Syntax.of(text);
      List<TextRange> spans = new ArrayList<>();
      syntax.tokens().forEach(token -> spans.add(token.span()));
      syntax.folds().forEach(fold -> spans.add(fold.span()));
      for (OutlineEntry symbol : syntax.outline()) {
        assertThat(symbol.span().contains(symbol.nameSpan().end())).as(text).isTrue();
      }
      Formatter.edits(text).forEach(edit -> spans.add(edit.span()));
      document
          .fixes(whole)
          .forEach(fix -> fix.edits().values().forEach(e -> spans.add(e.get(0).span())));
      for (int at :
          new int[] {
            0, Math.min(cut, text.length()), random.nextInt(text.length() + 1), text.length()
          }) {
        document.completions(at).forEach(completion -> spans.add(completion.replaced()));
        document.hover(at).ifPresent(hover -> spans.add(hover.span()));
        document.designAt(at).ifPresent(design -> spans.add(design.span()));
        document.definition(at).ifPresent(link -> spans.add(link.target().span()));
        try {
          document.rename(at, "other").values().forEach(edits -> spans.add(edits.get(0).span()));
        } catch (RefusedException refusal) {
          assertThat(refusal.getMessage()).endsWith(".");
        }
      }
      assertThat(spans)
          .as(text)
          .allMatch(span -> span.offset() >= 0 && span.length() >= 0 && span.end() <= whole.end());
    }
  }
}

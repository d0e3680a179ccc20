package org.deadbeat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.Callable;
import org.eclipse.jface.text.AbstractInformationControl;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension3;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Completion, hovers and quick fixes. */
class AssistTest extends InProject {
  private static List<String> labels(Editor editor, String after) {
    return editor.completions(editor.offsetOf(after) + after.length()).stream()
        .map(proposal -> proposal.getDisplayString().replaceFirst("  .*", ""))
        .toList();
  }

  private static void choose(Editor editor, ICompletionProposal proposal, int offset) {
    ((ICompletionProposalExtension2) proposal).apply(editor.viewer(), '\0', 0, offset);
    Point selection = proposal.getSelection(editor.document());
    editor.viewer().setSelectedRange(selection.x, selection.y);
  }

  @Test
  void keywordsAndNamesFromOtherFilesAreProposed() throws Exception {
    write("cart.dbc", CART);
    Editor editor = open("stop.dbc", "package demo\ndesign Stop for Ca {\n  go\n}\n");
    Ui.eventually(() -> assertThat(labels(editor, "for Ca")).containsExactly("Cart"));
    assertThat(labels(editor, "  go")).contains("goal");
  }

  @Test
  void onlyTheMethodsOfTheGoalAreProposed() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP.replace("deadbeat", "robust deadbeat\n  method "));
    Ui.eventually(
        () -> assertThat(labels(editor, "method ")).containsExactlyInAnyOrder("direct", "newton"));
  }

  @Test
  void aProposalReplacesWhatWasTypedSinceTheListOpened() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP.replace("for Cart", "for C"));
    int offset = editor.offsetOf("for C") + "for C".length();
    Ui.eventually(() -> assertThat(editor.completions(offset)).hasSize(1));
    ICompletionProposal cart = editor.completions(offset).get(0);
    editor.document().replace(offset, 0, "a");
    assertThat(((ICompletionProposalExtension2) cart).validate(editor.document(), offset + 1, null))
        .isTrue();
    choose(editor, cart, offset + 1);
    assertThat(editor.text()).isEqualTo(CART + STOP);
  }

  @Test
  void aFinishedWordLeavesTheEnterKeyAlone() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP);
    Ui.eventually(() -> assertThat(labels(editor, "goal ")).contains("poles"));
    assertThat(labels(editor, "goal deadbeat")).isEmpty();
  }

  @Test
  void aKeywordsHelpWrapsAndItsNameIsNotSaidTwice() throws Exception {
    Editor editor = open("cart.dbc", CART + "design D for Cart { goal deadbeat integr }");
    Ui.eventually(() -> assertThat(labels(editor, "integr")).containsExactly("integral"));
    ICompletionProposal proposal = editor.completions(editor.offsetOf("integr }") + 6).get(0);
    AbstractInformationControl help =
        (AbstractInformationControl)
            ((ICompletionProposalExtension3) proposal)
                .getInformationControlCreator()
                .createInformationControl(editor.part().getSite().getShell());

    help.setInformation(proposal.getAdditionalProposalInfo());

    StyledText text = Ui.all(StyledText.class, help.getShell()).get(0);
    assertThat(proposal.getDisplayString().strip()).isEqualTo("integral");
    assertThat(text.getText()).startsWith("Integral action");
    assertThat(text.getWordWrap()).isTrue();
    help.dispose();
  }

  @Test
  void enterNeverLengthensANameThatIsComplete() throws Exception {
    Editor editor = open("l.dbc", "const Lq2 = 1\nconst Lq = 2\nconst L = 3\nconst a = L\n");
    Ui.eventually(() -> assertThat(labels(editor, "a = L")).startsWith("L").contains("Lq", "Lq2"));
    int end = editor.text().length() - 1;
    List<ICompletionProposal> list = editor.completions(end);
    editor.document().replace(end, 0, "q");
    assertThat(list)
        .noneMatch(
            proposal ->
                ((ICompletionProposalExtension2) proposal)
                    .validate(editor.document(), end + 1, null));
  }

  @Test
  void inALongModelOnlyAStartedWordIsCompleted() throws Exception {
    Editor editor =
        open("long.dbc", "// a remark\n".repeat(5_000) + "const M = [1 2 ]\nconst a = sq\n");
    Ui.eventually(() -> assertThat(labels(editor, "a = sq")).contains("sqrt"));
    assertThat(labels(editor, "[1 2 ")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"plant", "design"})
  void aTemplateIsInsertedWithItsFirstFieldSelected(String keyword) throws Exception {
    String before = CART + "\n";
    Editor editor = open("cart.dbc", before + keyword.substring(0, 3));
    int end = editor.text().length();
    Callable<ICompletionProposal> template =
        () ->
            editor.completions(end).stream()
                .filter(
                    proposal ->
                        String.valueOf(proposal.getAdditionalProposalInfo()).startsWith(keyword))
                .findFirst()
                .orElseThrow();
    Ui.eventually(template::call);
    choose(editor, template.call(), end);
    assertThat(LinkedModeModel.hasInstalledModel(editor.document())).isTrue();
    editor.type("Mine");
    assertThat(editor.text()).startsWith(before + keyword + " Mine ").contains("}");
  }

  @Test
  void hoversGiveValuesPolesAndCertificates() throws Exception {
    Editor editor =
        open("cart.dbc", CART + STOP + "/** Less <b>than</b> & so on. */\nconst half = T / 2\n");
    Ui.eventually(
        () -> assertThat(editor.hover("half")).contains("0.5", "Less <b>than</b> & so on."));
    Ui.eventually(
        () ->
            assertThat(editor.hover("Cart"))
                .contains("A mass on a rail.")
                .containsIgnoringCase("poles")
                .containsIgnoringCase("reachability"));
    Ui.eventually(
        () ->
            assertThat(editor.hover("Stop"))
                .contains("1.5", "2 steps")
                .containsIgnoringCase("proved"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "for Cart      | for Kart                   | Kart       | for Cart",
        "[T^2/2; T]    | [0.5 1]                    | B =        | B =",
        "inputs force  | inputs force; continuous   | continuous | sample",
        "goal deadbeat | goal poles [0.2+0.1i]      | goal       | 0.1i]",
        "const T = 1   | const T = 1; output Y of Cart { C = [1; 0] } | C = | C ="
      })
  void aQuickFixLeavesAModelWithNoError(String right, String wrong, String at, String fixed)
      throws Exception {
    String broken = (CART + STOP).replace(right, wrong);
    Editor editor = open("cart.dbc", broken);
    Ui.eventually(() -> assertThat(editor.errors()).hasSize(1));
    Ui.eventually(() -> assertThat(editor.fixes(at)).isNotEmpty());
    editor.fixes(at).get(0).apply(editor.document());
    assertThat(editor.text()).contains(fixed);
    Ui.eventually(
        () ->
            assertThat(editor.minings().values())
                .singleElement()
                .asString()
                .containsPattern("\\d"));
    Ui.eventually(() -> assertThat(editor.errors()).isEmpty());
    editor.viewer().getUndoManager().undo();
    assertThat(editor.text()).isEqualTo(broken);
  }
}

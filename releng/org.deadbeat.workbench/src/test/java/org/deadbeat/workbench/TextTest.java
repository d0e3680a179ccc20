package org.deadbeat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.jface.bindings.keys.KeySequence;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.keys.IBindingService;
import org.eclipse.ui.part.PageBookView;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the editor does with the text alone. */
class TextTest extends InProject {
  private static final List<String> ONE_OF_EACH_COLOUR =
      List.of(
          "plant", "A =", "sqrt", "T =", "Cart", "position", "2/2", "\"m.csv", "// note", "/**");

  @Test
  void eachKindOfTokenHasItsOwnLegibleColourInBothThemes() throws Exception {
    Editor editor = open("cart.dbc", CART + "const M = sqrt(load(\"m.csv\")) // note\n");
    assertThat(editor.styleOf("plant").fontStyle).isEqualTo(SWT.BOLD);
    Ui.eventually(() -> assertLegible(editor, false));
    Ui.inTheDark(() -> Ui.eventually(() -> assertLegible(editor, true)));
  }

  private static void assertLegible(Editor editor, boolean dark) {
    RGB paper = editor.viewer().getTextWidget().getBackground().getRGB();
    assertThat(paper.getHSB()[2] < 0.5).isEqualTo(dark);
    assertThat(ONE_OF_EACH_COLOUR.stream().map(piece -> editor.styleOf(piece).foreground.getRGB()))
        .doesNotHaveDuplicates()
        .allSatisfy(ink -> assertThat(Ui.contrast(ink, paper)).as("%s", ink).isGreaterThan(4.5));
  }

  @Test
  void aKeywordUsedAsANameIsColouredAsAName() throws Exception {
    Editor editor = open("soft.dbc", "const delay = 1\nconst other = 2\n");
    assertThat(editor.styleOf("delay").foreground)
        .isEqualTo(editor.styleOf("other").foreground)
        .isNotEqualTo(editor.styleOf("const").foreground);
  }

  @Test
  void anEditRecoloursTheLinesItAffects() throws Exception {
    Editor editor = open("cart.dbc", "// note\n\nconst a = 1\nconst b = 2 /* end */\n");
    editor.replace("\n\n", "\n/*\n");
    assertThat(editor.styleOf("const b").foreground)
        .isEqualTo(editor.styleOf("// note").foreground);
  }

  @Test
  void aLongModelIsColouredWhereverItIsScrolledTo() throws Exception {
    Editor editor =
        open("long.dbc", "// a line of a long model\n".repeat(20_000) + "const last = 1\n");
    editor.putCursorAt("const last");
    Ui.eventually(() -> assertThat(editor.styleOf("const last").fontStyle).isEqualTo(SWT.BOLD));
  }

  @Test
  void theNumbersOfAWideMatrixAreLeftPlain() throws Exception {
    Editor editor = open("wide.dbc", "const a = 7\nconst M = [" + "0.125 ".repeat(500) + "pi]\n");
    assertThat(editor.styleOf("7").foreground).isNotNull();
    assertThat(editor.viewer().getTextWidget().getStyleRanges()).hasSizeLessThan(20);
  }

  @Test
  void bracketsMatchAcrossThoseInComments() throws Exception {
    Editor editor = open("m.dbc", "const M = [1 2 // ] no end\n  3 4] // here\n");
    editor.putCursorAt("1 2");
    Ui.command("org.eclipse.ui.genericeditor.gotoMatchingBracket");
    assertThat(editor.viewer().getSelectedRange().x).isEqualTo(editor.offsetOf("] // here"));
  }

  @Test
  void commentsToggleInOneUndoableStep() throws Exception {
    String block = "plant P {\n  A = [1]\n\n    B = [1]\n}\n";
    Editor editor = open("p.dbc", block);
    editor
        .part()
        .selectAndReveal(editor.offsetOf("A"), editor.offsetOf("}") - editor.offsetOf("A"));
    Ui.command("org.deadbeat.ui.toggleComment");
    String commented = "plant P {\n  // A = [1]\n\n  //   B = [1]\n}\n";
    assertThat(editor.text()).isEqualTo(commented);
    Ui.command("org.deadbeat.ui.toggleComment");
    assertThat(editor.text()).isEqualTo(block);
    editor.viewer().getUndoManager().undo();
    assertThat(editor.text()).isEqualTo(commented);
  }

  @ParameterizedTest
  @ValueSource(strings = {"% ", "#", "//"})
  void everyKindOfLineCommentIsTakenOff(String marker) throws Exception {
    Editor editor = open("c.dbc", marker + "const a = 1\n");
    Ui.command("org.deadbeat.ui.toggleComment");
    assertThat(editor.text()).isEqualTo("const a = 1\n");
  }

  @Test
  void typingIndentsABlock() throws Exception {
    Editor editor = open("p.dbc", "\n");
    editor.type("plant P {\nA = [1]\nB = [1]\n}");
    assertThat(editor.text()).isEqualTo("plant P {\n  A = [1]\n  B = [1]\n}\n");
  }

  @Test
  void blocksAndMatricesFoldAndStayFoldedThroughAnEdit() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP);
    ProjectionAnnotationModel folds = editor.viewer().getProjectionAnnotationModel();
    Ui.eventually(
        () ->
            assertThat(Editor.annotations(folds))
                .map(fold -> editor.at(folds.getPosition(fold)).lines().findFirst().orElseThrow())
                .containsExactlyInAnyOrder("plant Cart {", "  A = [1 T", "design Stop for Cart {"));
    editor.viewer().doOperation(ProjectionViewer.COLLAPSE_ALL);
    editor.replace("const T = 1", "const T = [1\n]");
    Ui.eventually(() -> assertThat(Editor.annotations(folds)).hasSize(4));
    assertThat(editor.viewer().getTextWidget().getText())
        .contains("plant Cart")
        .doesNotContain("states");
  }

  @Test
  void theOutlineFollowsTheTextAndLeadsBackToIt() throws Exception {
    Editor editor = open("cart.dbc", CART);
    PageBookView view =
        (PageBookView)
            Ui.page().showView(IPageLayout.ID_OUTLINE, null, IWorkbenchPage.VIEW_VISIBLE);
    Tree tree = (Tree) view.getCurrentPage().getControl();
    editor.replace(CART, CART + STOP);
    Ui.eventually(
        () ->
            assertThat(tree.getItems())
                .extracting(item -> item.getText().replaceFirst(" .*", ""))
                .containsExactly("demo", "T", "Cart", "Stop"));
    tree.setSelection(tree.getItem(3));
    Event click = new Event();
    click.item = tree.getItem(3);
    tree.notifyListeners(SWT.Selection, click);
    assertThat(editor.selection()).isEqualTo("Stop");
  }

  @Test
  void formatAlignsColumnsAndKeepsComments() throws Exception {
    Editor editor = open("m.dbc", "const   M=[1 200 // first\n300 4]\n");
    Ui.command("org.deadbeat.ui.format");
    List<String> lines = editor.text().lines().toList();
    String first = lines.stream().filter(line -> line.contains("200")).findFirst().orElseThrow();
    String second = lines.stream().filter(line -> line.contains("300")).findFirst().orElseThrow();
    assertThat(editor.text()).startsWith("const M = [").contains("// first");
    assertThat(first.indexOf("200") + 2).isEqualTo(second.indexOf('4'));
  }

  @Test
  void formatLeavesABrokenModelAlone() throws Exception {
    Editor editor = open("m.dbc", "const   M=[1 2\n");
    Ui.command("org.deadbeat.ui.format");
    assertThat(editor.part().isDirty()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "M1+M2+F,org.deadbeat.ui.format",
    "M1+/,org.deadbeat.ui.toggleComment",
    "M2+M3+R,org.deadbeat.ui.rename"
  })
  void keysAreBoundInModelsAlone(String keys, String command) throws Exception {
    IBindingService bindings = PlatformUI.getWorkbench().getService(IBindingService.class);
    KeySequence sequence = KeySequence.getInstance(keys);
    Callable<Optional<String>> bound =
        () ->
            Optional.ofNullable(bindings.getPerfectMatch(sequence))
                .map(binding -> binding.getParameterizedCommand().getId());
    open("cart.dbc", CART);
    Ui.eventually(() -> assertThat(bound.call()).contains(command));
    open("bus.dbc", CAN_DATABASE);
    Ui.eventually(() -> assertThat(bound.call()).isNotEqualTo(Optional.of(command)));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false,UTF-8",
    "UTF-8,true,UTF-8",
    "UTF-16LE,true,UTF-16LE",
    "UTF-16BE,true,UTF-16BE",
    "windows-1252,false,UTF-8"
  })
  void noCharacterIsLostInOpeningAndSaving(String read, boolean marked, String saved)
      throws Exception {
    String mark = marked ? "\uFEFF" : "";
    byte[] bytes = (mark + "const a = 1 // µs\r\n").getBytes(read);
    Editor editor = Editor.on(write(project.getFile("a.dbc"), bytes));
    assertThat(editor.text()).isEqualTo("const a = 1 // µs\r\n");
    editor.replace("1", "2");
    editor.part().doSave(new NullProgressMonitor());
    assertThat(onDisk("a.dbc")).hasBinaryContent((mark + "const a = 2 // µs\r\n").getBytes(saved));
  }
}

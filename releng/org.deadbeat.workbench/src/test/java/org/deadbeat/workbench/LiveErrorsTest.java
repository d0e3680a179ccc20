package org.deadbeat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.AnnotationPreference;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.MarkerAnnotation;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Errors and code minings as one types, with nothing saved or built. */
class LiveErrorsTest extends InProject {
  private static void expectError(Editor editor, String start) {
    Ui.eventually(() -> assertThat(editor.errors()).singleElement().asString().startsWith(start));
  }

  private static void expectNoError(Editor editor) {
    Ui.eventually(() -> assertThat(editor.errors()).isEmpty());
  }

  @Test
  void aSlipIsUnderlinedUntilItIsMended() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP);
    editor.replace("for Cart", "for Kart");
    expectError(editor, "Kart: ");
    editor.replace("for Kart", "for Cart");
    expectNoError(editor);
  }

  @Test
  void anImpossibleGoalIsUnderlinedOnItsLine() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP);
    editor.replace("[T^2/2; T]", "[1; 0]");
    expectError(editor, "goal deadbeat: ");
    assertThat(editor.errors().get(0)).contains("speed");
    assertThat(editor.errors().get(0).lines()).allMatch(line -> line.length() <= 100);
  }

  @Test
  void anUnsavedEditReachesOtherFilesAndIsForgottenOnClosing() throws Exception {
    write("plants/cart.dbc", CART);
    Editor design = open("stop.dbc", "package demo\n" + STOP);
    Editor plant = Editor.on(project.getFile("plants/cart.dbc"));
    plant.replace("plant Cart", "plant Wagon");
    expectError(design, "Cart: ");
    Ui.page().closeEditor(plant.part(), false);
    expectNoError(design);
  }

  @Test
  void modelsAndDataThatComeAndGoAreNoticed() throws Exception {
    Editor editor = open("stop.dbc", "package demo\nconst M = load(\"m.csv\")\n" + STOP);
    Ui.eventually(() -> assertThat(editor.errors()).hasSize(2));
    write("m.csv", "1,2\n3,4\n");
    expectError(editor, "Cart: ");
    IFile plant = write("cart.dbc", CART);
    expectNoError(editor);
    plant.delete(true, null);
    expectError(editor, "Cart: ");
  }

  @Test
  void aSavedErrorIsUnderlinedOnceAndGoesBeforeTheNextSave() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP.replace("Cart", "Kart"));
    project.build(IncrementalProjectBuilder.FULL_BUILD, null);
    assertThat(errors(project)).hasSize(1);
    expectError(editor, "Kart: ");
    editor.replace("Kart", "Cart");
    expectNoError(editor);
    assertThat(Editor.annotations(editor.viewer().getAnnotationModel()))
        .filteredOn(MarkerAnnotation.class::isInstance)
        .extracting(EditorsUI.getAnnotationPreferenceLookup()::getAnnotationPreference)
        .singleElement()
        .extracting(
            AnnotationPreference::getTextPreferenceKey,
            AnnotationPreference::getVerticalRulerPreferenceKey)
        .containsOnlyNulls();
  }

  @Test
  void aFileThatIsMovedWhileOpenIsStillChecked() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP);
    project.getFile("cart.dbc").move(project.getFullPath().append("moved.dbc"), true, null);
    Ui.eventually(() -> assertThat(editor.part().getTitle()).isEqualTo("moved.dbc"));
    editor.replace("for Cart", "for Kart");
    expectError(editor, "Kart: ");
    editor.replace("for Kart", "for Cart");
    Ui.eventually(
        () -> assertThat(editor.minings().values()).singleElement().asString().contains("2 steps"));
    expectNoError(editor);
  }

  @Test
  void aModelOutsideTheWorkspaceSeesThoseInItsFolder(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("cart.dbc"), CART);
    Path file = Files.writeString(folder.resolve("stop.dbc"), "package demo\nconst a = b\n" + STOP);
    IFileStore store = EFS.getLocalFileSystem().fromLocalFile(file.toFile());
    expectError(new Editor((ITextEditor) IDE.openEditorOnFileStore(Ui.page(), store)), "b: ");
  }

  @Test
  void aMiningGivesStepsAndGainAndFollowsTheModel() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP);
    // The gain is [1/T^2, 1.5/T].
    Ui.eventually(
        () ->
            assertThat(editor.minings().get("design Stop for Cart {")).contains("2 steps", "1.8"));
    editor.replace("T = 1", "T = 0.5");
    Ui.eventually(
        () ->
            assertThat(editor.minings().get("design Stop for Cart {"))
                .containsPattern("2 steps.* 5\\b"));
    editor.replace(STOP, "");
    Ui.eventually(() -> assertThat(editor.minings()).isEmpty());
  }

  @Test
  void aLongSolveRunsOffTheUiThreadAndTheNextKeyEndsIt() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP);
    editor.replace(STOP, STOP + SlowDesign.TEXT);
    Ui.eventually(() -> assertThat(SlowDesign.threads()).isNotEmpty());
    assertThat(SlowDesign.threads()).doesNotContain(Thread.currentThread());
    Ui.eventually(() -> assertThat(editor.minings()).containsValue("solving…"));
    editor.replace(SlowDesign.TEXT, "const a = b\n");
    expectError(editor, "b: ");
    Ui.eventually(() -> assertThat(SlowDesign.threads()).isEmpty());
  }

  @Test
  void aCanDatabaseIsPlainText() throws Exception {
    IFile file = write("bus.dbc", CAN_DATABASE);
    Editor bus =
        new Editor(
            (ITextEditor)
                IDE.openEditor(Ui.page(), file, "org.eclipse.ui.genericeditor.GenericEditor"));
    Editor model = open("a.dbc", "const a = b\n");
    expectError(model, "b: ");
    assertThat(bus.errors()).isEmpty();
    assertThat(bus.viewer().getTextWidget().getStyleRanges())
        .allMatch(style -> style.foreground == null);
    assertThat(Adapters.adapt(bus.part(), IContentOutlinePage.class)).isNull();
    assertThat(IDE.getContentType(file)).isNull();
    assertThat(IDE.getContentType(project.getFile("a.dbc")).getName()).isEqualTo("Deadbeat Model");
  }
}

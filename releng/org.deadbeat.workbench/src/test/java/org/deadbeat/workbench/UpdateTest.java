package org.deadbeat.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.deadbeat.workbench.InProject.CART;
import static org.deadbeat.workbench.InProject.STOP;
import static org.deadbeat.workbench.InProject.errors;
import static org.deadbeat.workbench.InProject.problems;
import static org.deadbeat.workbench.InProject.write;

import java.nio.file.Path;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.Platform;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.osgi.framework.Version;

/** One test runs in 1.0.0, and the other in the same workspace after the update. */
class UpdateTest {
  private static final IProject DRIVE =
      ResourcesPlugin.getWorkspace().getRoot().getProject("made by 1.0.0");
  private static final String MODEL = CART.replace("T = 1", "T = load(\"t.csv\")") + STOP;

  /** Of a model that neither test edits. */
  private static final String TABLE = "src-gen/tables/demo/CurrentLoop.json";

  private static final String NEW_KEY = "\"noiseGain\"";

  static boolean isBefore() {
    return Platform.getBundle("org.deadbeat.ui").getVersion().equals(new Version(1, 0, 0));
  }

  static boolean isAfter() {
    return DRIVE.exists() && !isBefore();
  }

  @Test
  @EnabledIf("isBefore")
  void theReleaseLeavesAProjectAProblemAndAnOpenEditor() throws Exception {
    WizardTest.createWithTheWizard(DRIVE.getName());
    write(DRIVE.getFile("t.csv"), "1\n".getBytes(UTF_8));
    write(DRIVE.getFile("old.dbc"), (CART + STOP).replace("demo", "old").getBytes(UTF_8));
    write(DRIVE.getFile("broken.dbc"), "const a = b\n".getBytes(UTF_8));
    Editor.on(write(DRIVE.getFile("cart.dbc"), MODEL.getBytes(UTF_8))).putCursorAt("goal");
    DesignViewParts.show();
    build();

    assertThat(errors(DRIVE)).singleElement().asString().startsWith("broken.dbc");
    assertThat(onDisk("src-gen/java/old/Stop.java")).exists();
    assertThat(onDisk(TABLE)).content().doesNotContain(NEW_KEY);

    WizardTest.expectTheCurrentInTwoSteps(DRIVE);
  }

  @Test
  @EnabledIf("isAfter")
  void theWorkspaceGoesOnWhereItWasLeft() throws Exception {

    assertThat(Ui.page().getEditorReferences()).hasSize(2);
    assertThat(Ui.page().findViewReference("org.deadbeat.ui.design")).isNotNull();
    assertThat(errors(DRIVE)).singleElement().asString().startsWith("broken.dbc");
    Editor editor = new Editor((ITextEditor) Ui.page().getActiveEditor());
    assertThat(editor.text()).isEqualTo(MODEL);
    Ui.eventually(() -> assertThat(editor.minings()).hasSize(1));
    DesignViewParts view = DesignViewParts.show();
    view.expectGains("Stop", "1", "1.5");

    editor.replace("\"t.csv\")", "\"t.csv\") / 2");
    editor.part().doSave(new NullProgressMonitor());
    DRIVE.getFile("old.dbc").delete(true, null);
    DRIVE.getFile("broken.dbc").delete(true, null);
    build();

    view.expectGains("Stop", "4", "3");
    assertThat(problems(DRIVE)).isEmpty();
    assertThat(onDisk(TABLE)).content().contains(NEW_KEY);
    assertThat(onDisk("src-gen/java/old/Stop.java")).doesNotExist();
    WizardTest.expectTheCurrentInTwoSteps(DRIVE);
  }

  private static void build() throws CoreException {
    DRIVE.getWorkspace().build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);
  }

  private static Path onDisk(String path) {
    return DRIVE.getLocation().toPath().resolve(path);
  }
}

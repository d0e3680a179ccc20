package org.deadbeat.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchWizard;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;

class WizardTest extends InProject {
  @Test
  void theNewProjectBuildsAndItsControllerReachesTheReferenceInTwoSteps() throws Exception {
    createWithTheWizard("drive");
    assertThat(Ui.page().getActiveEditor().getTitle()).isEqualTo("winding.dbc");

    IProject drive = workspace.getRoot().getProject("drive");
    workspace.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);
    assertThat(problems(drive))
        .extracting(marker -> marker.getAttribute(IMarker.MESSAGE))
        .isEmpty();
    expectTheCurrentInTwoSteps(drive);
  }

  static void createWithTheWizard(String name) throws CoreException {
    IWorkbench workbench = PlatformUI.getWorkbench();
    IWorkbenchWizard wizard =
        workbench.getNewWizardRegistry().findWizard("org.deadbeat.ui.newProject").createWizard();
    wizard.init(workbench, StructuredSelection.EMPTY);
    Ui.inDialog(
        "New Deadbeat Project",
        () -> new WizardDialog(Ui.page().getWorkbenchWindow().getShell(), wizard).open(),
        dialog -> {
          Ui.all(Text.class, dialog).stream()
              .filter(Text::getEditable)
              .findFirst()
              .orElseThrow()
              .setText(name);
          Ui.press("Finish", dialog);
        });
  }

  /** Runs the program of a project that the wizard made. */
  static void expectTheCurrentInTwoSteps(IProject drive) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = drive.getFolder("bin").getLocation().toOSString();
    Process program =
        new ProcessBuilder(
                java, "-Duser.language=en", "-Duser.country=US", "-cp", classes, "demo.Main")
            .start();
    assertThat(program.inputReader(UTF_8).lines())
        .contains("step 2: 5.000 A, 2.0 V", "step 5: 5.000 A, 2.0 V");
    assertThat(program.waitFor()).isZero();
  }
}

package org.deadbeat.ui.project;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URI;
import java.util.List;
import org.deadbeat.ui.Plugin;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.WorkspaceModifyDelegatingOperation;
import org.eclipse.ui.dialogs.WizardNewProjectCreationPage;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.wizards.newresource.BasicNewProjectResourceWizard;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;
import org.jspecify.annotations.Nullable;

/** Makes a project with a model and a program that runs its controller, and opens the model. */
public final class NewProjectWizard extends Wizard implements INewWizard, IExecutableExtension {
  private static final String MODEL = "models/winding.dbc";
  private static final String PROGRAM = "src/demo/Main.java";

  private final WizardNewProjectCreationPage page = new WizardNewProjectCreationPage("project");
  private @Nullable IConfigurationElement declaration;

  @Override
  public void setInitializationData(IConfigurationElement element, String property, Object data) {
    declaration = element;
  }

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    setWindowTitle("New Deadbeat Project");
    setNeedsProgressMonitor(true);
  }

  @Override
  public void addPages() {
    page.setTitle("Deadbeat Project");
    page.setDescription("A model of a motor winding, and a program that runs its controller.");
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    IProject project = page.getProjectHandle();
    URI location = page.useDefaults() ? null : page.getLocationURI();
    try {
      getContainer()
          .run(
              true,
              false,
              new WorkspaceModifyDelegatingOperation(monitor -> create(project, location)));
      BasicNewProjectResourceWizard.updatePerspective(declaration);
      IWorkbenchWindow window = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
      BasicNewResourceWizard.selectAndReveal(project.getFile(MODEL), window);
      IDE.openEditor(window.getActivePage(), project.getFile(MODEL));
      return true;
    } catch (InvocationTargetException failure) {
      page.setErrorMessage(failure.getTargetException().getMessage());
    } catch (PartInitException | InterruptedException failure) {
      page.setErrorMessage(failure.getMessage());
    }
    return false;
  }

  private static void create(IProject project, @Nullable URI location)
      throws InvocationTargetException {
    try {
      Projects.create(project, location);
      for (String path : Projects.hasJavaTools() ? List.of(MODEL, PROGRAM) : List.of(MODEL)) {
        IFile file = project.getFile(path);
        try (InputStream content =
            Plugin.class.getResourceAsStream("/example/" + file.getName() + ".txt")) {
          Projects.addFile(file, requireNonNull(content));
        }
      }
    } catch (CoreException | IOException failure) {
      throw new InvocationTargetException(failure);
    }
  }
}

package org.deadbeat.workbench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.deadbeat.ui.project.Projects;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Status;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;

/** On a workspace's first start, copies the examples into a project and opens one of them. */
public final class Examples implements IStartup {
  /** The system property that names the examples' folder; without it nothing is done. */
  public static final String FOLDER_PROPERTY = "workbench.examples";

  private static final Pattern MODEL_OR_DATA = Pattern.compile(".*\\.(dbc|csv|tsv|txt|mat)");

  /** This folder is a project of its own. */
  private static final String MAVEN_EXAMPLE = "maven";

  @Override
  public void earlyStartup() {
    String folder = System.getProperty(FOLDER_PROPERTY);
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("examples");
    if (folder == null || project.exists()) {
      return;
    }
    try {
      List<IFile> models = new ArrayList<>();
      project.getWorkspace().run(monitor -> models.addAll(copy(Path.of(folder), project)), null);
      models.stream()
          .max(Comparator.comparing(model -> model.getName().contains("winding")))
          .ifPresent(model -> PlatformUI.getWorkbench().getDisplay().asyncExec(() -> open(model)));
    } catch (CoreException failure) {
      ILog.get().log(failure.getStatus());
    }
  }

  /** Creates the project, and returns the models in it. */
  static List<IFile> copy(Path examples, IProject project) throws CoreException {
    Projects.create(project, null);
    List<IFile> models = new ArrayList<>();
    try (Stream<Path> tree = Files.walk(examples)) {
      for (Path path : tree.map(examples::relativize).sorted().toList()) {
        if (!path.startsWith(MAVEN_EXAMPLE) && MODEL_OR_DATA.matcher(path.toString()).matches()) {
          IFile file = project.getFile(IPath.fromOSString(path.toString()));
          try (InputStream content = Files.newInputStream(examples.resolve(path))) {
            Projects.addFile(file, content);
          }
          if (file.getFileExtension().equals("dbc")) {
            models.add(file);
          }
        }
      }
    } catch (IOException failure) {
      throw new CoreException(Status.error("The examples could not be copied", failure));
    }
    return models;
  }

  private static void open(IFile model) {
    IWorkbenchWindow window = PlatformUI.getWorkbench().getWorkbenchWindows()[0];
    window.getShell().setBounds(window.getShell().getMonitor().getClientArea());
    try {
      BasicNewResourceWizard.selectAndReveal(model, window);
      IDE.openEditor(window.getActivePage(), model);
    } catch (PartInitException failure) {
      ILog.get().log(failure.getStatus());
    }
  }
}

package org.deadbeat.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.deadbeat.ui.project.Projects;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.IWorkspaceDescription;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILogListener;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Platform;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a Deadbeat project of its own, and fails it if Eclipse logs anything. */
abstract class InProject {
  /** A double integrator, whose deadbeat gain is [1 1.5] and takes two steps. */
  static final String CART =
      """
      package demo

      const T = 1

      /** A mass on a rail. */
      plant Cart {
        states position, speed
        inputs force
        A = [1 T
             0 1]
        B = [T^2/2; T]
      }
      """;

  static final String STOP =
      """

      design Stop for Cart {
        goal deadbeat
      }
      """;

  static final String CAN_DATABASE =
      """
      VERSION ""

      NS_ :
          CM_

      BS_:

      BU_: Motor

      BO_ 100 Status: 8 Motor
       SG_ Speed : 0|16@1+ (0.1,0) [0|6000] "rpm" Vector__XXX
      """;

  private static final AtomicInteger PROJECTS = new AtomicInteger();

  final IWorkspace workspace = ResourcesPlugin.getWorkspace();
  final IProject project = workspace.getRoot().getProject("project " + PROJECTS.incrementAndGet());
  private final List<IStatus> logged = new CopyOnWriteArrayList<>();
  private final ILogListener log = (status, plugin) -> logged.add(status);

  private final AtomicBoolean over = new AtomicBoolean();

  @BeforeEach
  void createProject() throws CoreException {
    Platform.addLogListener(log);
    Ui.closeDialogsUntil(over);
    setAutoBuilding(false);
    Projects.create(project, null);
  }

  @AfterEach
  void deleteProjects() throws CoreException {
    Ui.page().closeAllEditors(false);
    Ui.dispatch();
    workspace.delete(
        workspace.getRoot().getProjects(),
        IResource.FORCE | IResource.ALWAYS_DELETE_PROJECT_CONTENT,
        null);
    over.set(true);
    Platform.removeLogListener(log);
    assertThat(logged).as("the error log").isEmpty();
  }

  final void setAutoBuilding(boolean on) throws CoreException {
    IWorkspaceDescription description = workspace.getDescription();
    description.setAutoBuilding(on);
    workspace.setDescription(description);
  }

  final IFile write(String path, String text) throws CoreException {
    return write(project.getFile(path), text.getBytes(UTF_8));
  }

  static IFile write(IFile file, byte[] bytes) throws CoreException {
    if (file.exists()) {
      file.setContents(new ByteArrayInputStream(bytes), true, false, null);
    } else {
      Projects.addFile(file, new ByteArrayInputStream(bytes));
    }
    return file;
  }

  final Path onDisk(String path) {
    return project.getLocation().toPath().resolve(path);
  }

  final Editor open(String path, String text) throws CoreException {
    return Editor.on(write(path, text));
  }

  static List<IMarker> problems(IProject of) throws CoreException {
    return List.of(of.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_INFINITE));
  }

  static List<String> errors(IProject of) throws CoreException {
    return problems(of).stream()
        .filter(marker -> marker.getAttribute(IMarker.SEVERITY, 0) == IMarker.SEVERITY_ERROR)
        .map(
            marker ->
                marker.getResource().getName() + ": " + marker.getAttribute(IMarker.MESSAGE, ""))
        .toList();
  }
}

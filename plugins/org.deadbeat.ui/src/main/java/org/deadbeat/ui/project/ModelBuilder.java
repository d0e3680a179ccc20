package org.deadbeat.ui.project;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deadbeat.builder.BuildListener;
import org.deadbeat.builder.BuildResult;
import org.deadbeat.builder.Builder;
import org.deadbeat.builder.Layout;
import org.deadbeat.builder.ModelSet;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.ui.Background;
import org.deadbeat.ui.Plugin;
import org.deadbeat.ui.model.ModelFiles;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;

/** Runs the build service on a project's models whenever one of them, or its data, is saved. */
public final class ModelBuilder extends IncrementalProjectBuilder {
  static final String ID = Plugin.ID + ".builder";

  /** Held by a build until it has ended, which may be a moment after it was cancelled. */
  private final Object writing = new Object();

  private Builder service = new Builder();

  /** Whether others changed the workspace during the last build, which no delta will show. */
  private boolean gaveWay;

  /** What the last build read and wrote; absent if there was none, or it was cut short. */
  private @Nullable Set<Path> dataFiles;

  /** The build service locks its own folder, so a design need keep nobody from saving. */
  @Override
  public @Nullable ISchedulingRule getRule(int kind, @Nullable Map<String, String> options) {
    return null;
  }

  @Override
  protected IProject[] build(
      int kind, @Nullable Map<String, String> options, IProgressMonitor monitor)
      throws CoreException {
    Set<Path> data = dataFiles;
    if (data == null || kind == FULL_BUILD || isAffected(data)) {
      dataFiles = null;
      gaveWay = false;
      try {
        data = generate(kind, monitor);
      } catch (OperationCanceledException cancelled) {
        forgetLastBuiltState();
        throw cancelled;
      }
      dataFiles = gaveWay ? null : data;
      if (gaveWay) {
        forgetLastBuiltState();
        needRebuild();
      }
    }
    return projectsHolding(data).stream()
        .filter(other -> !other.equals(getProject()))
        .toArray(IProject[]::new);
  }

  private boolean isAffected(Set<Path> data) throws CoreException {
    Set<IProject> projects = projectsHolding(data);
    projects.add(getProject());
    AtomicBoolean affected = new AtomicBoolean();
    for (IProject project : projects) {
      IResourceDelta changes = getDelta(project);
      if (changes == null) {
        return true;
      }
      changes.accept(
          change -> {
            if (matters(change, data)) {
              affected.set(true);
            }
            return !affected.get();
          });
    }
    return affected.get();
  }

  private boolean matters(IResourceDelta change, Set<Path> data) {
    IResource resource = change.getResource();
    boolean outputRemoved =
        change.getKind() == IResourceDelta.REMOVED
            && ModelFiles.output(getProject()).getFullPath().isPrefixOf(resource.getFullPath());
    return outputRemoved
        || (ModelFiles.changesContent(change)
            && (ModelFiles.isSource(resource) || data.contains(ModelFiles.path(resource))));
  }

  private static Set<IProject> projectsHolding(Set<Path> files) {
    return Stream.of(ResourcesPlugin.getWorkspace().getRoot().getProjects())
        .filter(project -> project.isOpen() && project.getLocation() != null)
        .filter(
            project -> files.stream().anyMatch(file -> file.startsWith(ModelFiles.path(project))))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Returns the data files that the models load. */
  private Set<Path> generate(int kind, IProgressMonitor monitor) throws CoreException {
    Map<Path, IFile> models = new LinkedHashMap<>();
    ModelFiles.in(getProject()).forEach(file -> models.put(ModelFiles.path(file), file));
    AtomicReference<String> task = new AtomicReference<>("Designing controllers");
    BuildListener listener =
        new BuildListener() {
          @Override
          public void progress(String name, double done) {
            task.set(name + " (" + Math.round(100 * done) + "%)");
          }
        };
    Layout layout = layout();
    BuildResult result =
        Background.await(
            () -> {
              synchronized (writing) {
                return service.build(ModelSet.all(models.keySet()), layout, listener);
              }
            },
            () -> {
              monitor.subTask(task.get());
              if (kind != AUTO_BUILD) {
                giveWay();
              }
              // An automatic build gives way to the user's next save, and is then run again.
              return monitor.isCanceled() || isInterrupted();
            });
    refreshOutput();
    Markers.replace(
        getProject(),
        models,
        result.messages().stream()
            .map(message -> message.diagnostic())
            .filter(diagnostic -> diagnostic.code() != DiagnosticCode.NOT_A_MODEL)
            .toList());
    return result.dataFiles().stream().map(Path::normalize).collect(Collectors.toSet());
  }

  /** Another builder of the project, such as Java's, may have had the whole workspace locked. */
  private void giveWay() {
    Job job = Job.getJobManager().currentJob();
    if (job != null && job.yieldRule(null) != null) {
      gaveWay = true;
    }
  }

  @Override
  protected void clean(IProgressMonitor monitor) throws CoreException {
    dataFiles = null;
    synchronized (writing) {
      service = new Builder();
      try {
        Builder.clean(layout());
      } catch (IOException failure) {
        throw new CoreException(Status.error("Generated files could not be removed", failure));
      }
    }
    refreshOutput();
    Markers.clear(getProject());
  }

  private Layout layout() {
    return Layout.under(ModelFiles.path(ModelFiles.output(getProject())));
  }

  private void refreshOutput() throws CoreException {
    IFolder output = ModelFiles.output(getProject());
    boolean known = output.exists();
    output.refreshLocal(IResource.DEPTH_INFINITE, null);
    if (!known && output.exists()) {
      output.setDerived(true, null);
    }
  }
}

package org.deadbeat.ui.project;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;

/** Configure > Add Deadbeat Nature, on the selected projects. */
public final class AddNatureCommand extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    for (Object selected : HandlerUtil.getCurrentStructuredSelection(event).toArray()) {
      IProject project = Adapters.adapt(selected, IProject.class);
      try {
        if (project != null && project.isOpen()) {
          Nature.addTo(project);
        }
      } catch (CoreException failure) {
        throw new ExecutionException("The nature could not be added to " + selected, failure);
      }
    }
    return null;
  }
}

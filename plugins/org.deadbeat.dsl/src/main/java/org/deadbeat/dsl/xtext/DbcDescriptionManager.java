package org.deadbeat.dsl.xtext;

import com.google.inject.Singleton;
import java.util.Collection;
import org.eclipse.xtext.resource.IResourceDescription;
import org.eclipse.xtext.resource.IResourceDescriptions;
import org.eclipse.xtext.resource.impl.DefaultResourceDescriptionManager;

/**
 * Tells an incremental builder that any model may depend on any other, through a chain of values.
 */
@Singleton
public final class DbcDescriptionManager extends DefaultResourceDescriptionManager
    implements IResourceDescription.Manager.AllChangeAware {
  @Override
  public boolean isAffectedByAny(
      Collection<IResourceDescription.Delta> changes,
      IResourceDescription model,
      IResourceDescriptions all) {
    return changes.stream().anyMatch(change -> "dbc".equals(change.getUri().fileExtension()));
  }

  @Override
  public boolean isAffected(
      Collection<IResourceDescription.Delta> changes,
      IResourceDescription model,
      IResourceDescriptions all) {
    return isAffectedByAny(changes, model, all);
  }
}

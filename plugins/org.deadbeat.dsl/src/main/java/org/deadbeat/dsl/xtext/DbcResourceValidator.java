package org.deadbeat.dsl.xtext;

import java.util.List;
import org.deadbeat.core.DiagnosticCode;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.util.IAcceptor;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.Issue;
import org.eclipse.xtext.validation.ResourceValidatorImpl;
import org.jspecify.annotations.Nullable;

/**
 * Leaves syntax and linking errors to {@link DbcValidator}, which gives one message for one
 * mistake, and none for what has been mended through EMF since the resource was read.
 */
public final class DbcResourceValidator extends ResourceValidatorImpl {
  @Override
  public List<Issue> validate(Resource resource, CheckMode mode, @Nullable CancelIndicator cancel) {
    List<Issue> issues = super.validate(resource, mode, cancel);
    for (Issue issue : issues) {
      if (issue instanceof Issue.IssueImpl own) {
        own.setSyntaxError(DiagnosticCode.SYNTAX.id().equals(issue.getCode()));
      }
    }
    return issues;
  }

  @Override
  protected void collectResourceDiagnostics(
      Resource resource, CancelIndicator cancel, IAcceptor<Issue> issues) {}
}

package org.deadbeat.ui.editor;

import org.deadbeat.ui.Plugin;
import org.deadbeat.ui.model.OpenModel;
import org.eclipse.core.expressions.EvaluationResult;
import org.eclipse.core.expressions.Expression;
import org.eclipse.core.expressions.ExpressionInfo;
import org.eclipse.core.expressions.IEvaluationContext;
import org.eclipse.ui.ISources;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.contexts.IContextService;

/** Makes our key bindings apply whenever the active part shows a model. */
final class Keys extends Expression {
  private static boolean enabled;

  private Keys() {}

  static void enable() {
    if (!enabled) {
      enabled = true;
      PlatformUI.getWorkbench()
          .getService(IContextService.class)
          .activateContext(Plugin.ID + ".editing", new Keys());
    }
  }

  @Override
  public EvaluationResult evaluate(IEvaluationContext context) {
    Object part = context.getVariable(ISources.ACTIVE_PART_NAME);
    return EvaluationResult.valueOf(OpenModel.in(part).isPresent());
  }

  @Override
  public void collectExpressionInfo(ExpressionInfo info) {
    info.addVariableNameAccess(ISources.ACTIVE_PART_NAME);
  }
}

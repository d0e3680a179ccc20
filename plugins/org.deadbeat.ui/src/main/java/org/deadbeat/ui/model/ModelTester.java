package org.deadbeat.ui.model;

import org.eclipse.core.expressions.PropertyTester;

/**
 * Tests whether an editor shows a model. The Generic Editor picks extensions by the file's name,
 * which a CAN database shares.
 */
public final class ModelTester extends PropertyTester {
  @Override
  public boolean test(Object editor, String property, Object[] arguments, Object expected) {
    return OpenModel.in(editor).isPresent();
  }
}

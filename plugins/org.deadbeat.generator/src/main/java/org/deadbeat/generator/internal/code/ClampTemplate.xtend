package org.deadbeat.generator.internal.code

import org.deadbeat.core.code.Clamp
import org.eclipse.xtend2.lib.StringConcatenationClient

/** The functions that hold commands to their limits, as {@link Clamp} does. They read alike in Java and C. */
final class ClampTemplate {
  private new() {
  }

  def package static StringConcatenationClient functions(ControllerSource it, String modifiers) '''
    «modifiers» «type» clamp(«type» value, «type» low, «type» high) {
      return value < low ? low : value > high ? high : value;
    }
    «IF !code.lengthLimits.empty»

      «remark("The hypotenuse by Newton's method, which needs no library and takes a fixed time.")»
      «modifiers» «type» length(«type» x, «type» y) {
        «constant(type)» a = x < 0 ? -x : x;
        «constant(type)» b = y < 0 ? -y : y;
        «constant(type)» longer = a > b ? a : b;
        «constant(type)» ratio = longer > 0 ? (a > b ? b : a) / longer : 0;
        «constant(type)» square = 1 + ratio * ratio;
        «type» root = «literal(Clamp.ROOT_SLOPE)» * square + «literal(Clamp.ROOT_OFFSET)»;
        «FOR int step : 0 ..< code.rootSteps»
          root = (root + square / root) / 2;
        «ENDFOR»
        return longer * root;
      }

      «modifiers» «type» shortened(«type» value, «type» total, «type» radius) {
        return total > radius ? value * (radius / total) : value;
      }
    «ENDIF»
  '''
}

package org.deadbeat.generator.internal.code

import org.eclipse.xtend2.lib.StringConcatenationClient

/** The functions that interpolate a schedule, as {@code ScheduledCode} does. They read alike in Java and C. */
final class ScheduleTemplate {
  private new() {
  }

  def package static StringConcatenationClient functions(ControllerSource it, String modifiers) '''
    «remark("The last point not above the value, short of the very last. It always takes as many turns.")»
    «modifiers» int cellOf(«type» value) {
      int cell = 0;
      for (int stride = «Integer.highestOneBit(code.pointCount - 1)»; stride > 0; stride /= 2) {
        cell += cell + stride < «code.pointCount - 1» && SCHEDULE_POINTS[cell + stride] <= value ? stride : 0;
      }
      return cell;
    }

    «remark("How far the value lies along its cell, from 0 to 1.")»
    «modifiers» «type» partOf(int cell, «type» value) {
      «constant(type)» first = SCHEDULE_POINTS[cell];
      «constant(type)» second = SCHEDULE_POINTS[cell + 1];
      return (clamp(value, first, second) - first) / (second - first);
    }

    «modifiers» «type» factor(int cell, «type» part, int slot) {
      «constant(type)» first = SCHEDULE_FACTORS[slot + «code.slotCount» * cell];
      «constant(type)» second = SCHEDULE_FACTORS[slot + «code.slotCount» * (cell + 1)];
      return first + part * (second - first);
    }
  '''
}

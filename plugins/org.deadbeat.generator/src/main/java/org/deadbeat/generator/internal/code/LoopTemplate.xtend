package org.deadbeat.generator.internal.code

import org.deadbeat.core.LengthLimit
import org.eclipse.xtend2.lib.StringConcatenationClient

/** The methods of a large controller, as loops over {@link SumTables}. They read alike in Java and C. */
final class LoopTemplate {
  private new() {
  }

  def package static StringConcatenationClient sum(ControllerSource it) '''
    «type» total = 0;
    for (int run = RUNS[row]; run < RUNS[row + 1]; run++) {
      for (int term = TERMS[run], source = SOURCES[run]; term < TERMS[run + 1]; term++, source++) {
        «IF code.scheduled»
          total += (SLOTS[term] < 0 ? FACTORS[term] : factor(cell, part, SLOTS[term])) * «member("variables")»[source];
        «ELSE»
          total += FACTORS[term] * «member("variables")»[source];
        «ENDIF»
      }
    }
    return total;
  '''

  def package static StringConcatenationClient reset(ControllerSource it) '''
    for (int i = 0; i < VARIABLES; i++) {
      «store(variable(it, "i"), "0")»
    }
    «store(variable(it, "ONE"), "1")»
    for (int i = 0; i < «length("COMMANDS")»; i++) {
      «store(member("low[i]"), "LEAST[i]")»
      «store(member("high[i]"), "GREATEST[i]")»
      «store(member("last[i]"), clamped(it, "0"))»
    }
  '''

  def package static StringConcatenationClient step(ControllerSource it) '''
    «readArguments(it)»
    for (int i = 0; i < COMMAND_SUMS; i++) {
      «store(variable(it, "VALUES + i"), call(it, "i"))»
    }
    for (int i = 0; i < «length("COMMANDS")»; i++) {
      «constant(type)» wanted = «call(it, "COMMAND_SUMS + i")»;
      accepted = accepted && isFinite(wanted);
      «store(variable(it, "APPLIED + i"), "wanted")»
    }
    confine(«selfArgument»«member("variables")», APPLIED);
    for (int i = COMMAND_SUMS; i < VARIABLES - VALUES; i++) {
      «store(variable(it, "VALUES + i"), call(it, length("COMMANDS") + " + i"))»
    }
    «commit(it, "NEXT_SUMS")»
    for (int i = 0; i < «length("COMMANDS")»; i++) {
      «store("command[i]", member("last[i]"))»
    }
    return accepted;
  '''

  def package static StringConcatenationClient start(ControllerSource it) '''
    «readArguments(it)»
    «read(it, "applied", "APPLIED", "COMMANDS")»
    «commit(it, "REST_SUMS")»
    if (accepted) {
      confine(«selfArgument»«member("last")», 0);
    }
    return accepted;
  '''

  def package static StringConcatenationClient limit(ControllerSource it) '''
    «truthType» accepted = true;
    for (int i = 0; i < «length("COMMANDS")»; i++) {
      accepted = accepted && low[i] <= high[i] && low[i] <= GREATEST[i] && high[i] >= LEAST[i];
    }
    «FOR LengthLimit limit : code.lengthLimits»
      for (int i = «limit.first»; i < «limit.end»; i++) {
        accepted = accepted && high[i] >= 0;
      }
    «ENDFOR»
    if (!accepted) {
      return false;
    }
    for (int i = 0; i < «length("COMMANDS")»; i++) {
      «store(member("low[i]"), "clamp(low[i], LEAST[i], GREATEST[i])")»
      «store(member("high[i]"), "clamp(high[i], LEAST[i], GREATEST[i])")»
    }
    «FOR LengthLimit limit : code.lengthLimits»
      {
        «type» radius = «member("high")»[«limit.first»];
        for (int i = «limit.first»; i < «limit.end»; i++) {
          radius = clamp(radius, 0, «member("high[i]")»);
        }
        for (int i = «limit.first»; i < «limit.end»; i++) {
          «store(member("low[i]"), "-radius")»
          «store(member("high[i]"), "radius")»
        }
      }
    «ENDFOR»
    confine(«selfArgument»«member("last")», 0);
    return true;
  '''

  /** Holds the commands in {@code values}, from {@code first} on, to their limits. */
  def package static StringConcatenationClient confine(ControllerSource it) '''
    «FOR LengthLimit limit : code.lengthLimits»
      {
        «type» total = 0;
        for (int i = «limit.first»; i < «limit.end»; i++) {
          total = length(total, values[first + i]);
        }
        for (int i = «limit.first»; i < «limit.end»; i++) {
          values[first + i] = shortened(values[first + i], total, «member("high[i]")»);
        }
      }
    «ENDFOR»
    for (int i = 0; i < «length("COMMANDS")»; i++) {
      values[first + i] = «clamped(it, "values[first + i]")»;
    }
  '''

  /** Those of {@code sum}, after any for the controller itself. */
  def package static String sumParameters(ControllerSource it) {
    if (code.scheduled) "int row, int cell, " + type + " part" else "int row"
  }

  def package static StringConcatenationClient estimate(ControllerSource it) '''
    «IF code.scheduled»
      «locate(it, if (code.schedule.lastValue.present) variable(it, Integer.toString(code.schedule.lastValue.asInt)) else "0")»
    «ENDIF»
    for (int i = 0; i < «length("ESTIMATES")»; i++) {
      estimates[i] = «call(it, "ESTIMATE_SUMS + i")»;
    }
  '''

  def private static StringConcatenationClient readArguments(ControllerSource it) '''
    «truthType» accepted = true;
    «read(it, "measured", "STATES", "MEASUREMENTS")»
    «IF code.tracks»
      «read(it, "reference", "STATES + " + length("MEASUREMENTS"), "REFERENCES")»
    «ENDIF»
    «IF code.scheduled»
      «locate(it, variable(it, Integer.toString(code.scheduledVariable)))»
    «ENDIF»
  '''

  def private static StringConcatenationClient locate(ControllerSource it, String value) '''
    «constant("int")» cell = cellOf(«value»);
    «constant(type)» part = partOf(cell, «value»);
  '''

  def private static StringConcatenationClient read(ControllerSource it, String array, String first, String count) '''
    for (int i = 0; i < «length(count)»; i++) {
      accepted = accepted && isFinite(«array»[i]);
      «store(variable(it, first + " + i"), array + "[i]")»
    }
  '''

  /** Computes the states from these sums, and keeps them and the command if all is well. */
  def private static StringConcatenationClient commit(ControllerSource it, String sums) '''
    «IF code.numbering.states > 0»
      for (int i = 0; i < STATES; i++) {
        «store(member("next[i]"), call(it, sums + " + i"))»
        accepted = accepted && isFinite(«member("next[i]")»);
      }
      for (int i = 0; accepted && i < STATES; i++) {
        «store(variable(it, "i"), member("next[i]"))»
      }
    «ENDIF»
    for (int i = 0; accepted && i < «length("COMMANDS")»; i++) {
      «store(member("last[i]"), variable(it, "APPLIED + i"))»
    }
  '''

  def private static String variable(ControllerSource it, String index) {
    member("variables[" + index + "]")
  }

  def private static String clamped(ControllerSource it, String value) {
    "clamp(" + value + ", " + member("low[i]") + ", " + member("high[i]") + ")"
  }

  def private static String call(ControllerSource it, String row) {
    "sum(" + selfArgument + row + if (code.scheduled) ", cell, part)" else ")"
  }
}

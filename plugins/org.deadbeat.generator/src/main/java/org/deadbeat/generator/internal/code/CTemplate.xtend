package org.deadbeat.generator.internal.code

import org.eclipse.xtend2.lib.StringConcatenationClient

import static org.deadbeat.generator.internal.code.JavaTemplate.comment
import static org.deadbeat.generator.internal.code.JavaTemplate.lines

/** The controller in C99, which needs only the headers of a freestanding compiler. */
final class CTemplate {
  private new() {
  }

  def static StringConcatenationClient header(CSource it) '''
    «origin»

    /*
     «comment(description)»
     «comment(facts("- "))»
     *
     * Call «prefix»_reset once, then «prefix»_step once a sample, with these arrays:
     *
     «comment(signals)»
     *
     «comment(convention(""))»
     *
     «comment(equations)»
     */
    #ifndef «guard»
    #define «guard»

    #include <stdbool.h>

    #ifdef __cplusplus
    extern "C" {
    #endif

    «IF hasSampleTime»
      /* The seconds from one step to the next. */
      #define «prefix»_SAMPLE_TIME «sampleTime»

    «ENDIF»
    /* The lengths of the arrays. */
    #define «prefix»_MEASUREMENTS «law.measurementCount»
    «IF law.tracks»
      #define «prefix»_REFERENCES «law.referenceCount»
    «ENDIF»
    #define «prefix»_COMMANDS «law.commandCount»

    /* All the memory of one controller. Its members are private. */
    typedef struct «prefix»_state {
      «IF !law.small»
        double values[«law.knownCount + law.commandCount»]; /* c, the arguments of a step, the change that clamping made */
        double results[«law.commandCount + law.order»]; /* the command and the next c, until they are accepted */
      «ELSEIF law.remembers»
        double state[«law.order»];
      «ENDIF»
      double last[«law.commandCount»];
    } «prefix»_state;

    /* Forgets the past. The last command becomes zero, or the limit nearest to zero. */
    void «prefix»_reset(«prefix»_state *self);

    /*
     * Computes the command for this sample«IF law.clamps», within its limits«ENDIF». The arrays may overlap.
     * Returns false if an argument holds NaN or infinity, or the result overflows; the last command
     * is then repeated, and the controller's state is kept.
     */
    «signature(it)»;

    #ifdef __cplusplus
    }
    #endif

    #endif
  '''

  def static StringConcatenationClient source(CSource it) '''
    «origin»

    #include "«headerName»"

    #include <float.h>

    #if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
    #error "This file must see NaN and infinity: compile it with -fno-finite-math-only."
    #endif

    «IF !law.small»
      «tables(it)»

    «ENDIF»
    static bool isFinite(double value) {
      return value >= -DBL_MAX && value <= DBL_MAX;
    }

    void «prefix»_reset(«prefix»_state *self) {
      «IF law.small»
        «lines(resets)»
      «ELSE»
        for (int i = 0; i < KNOWN + COMMANDS; i++) {
          self->values[i] = 0.0;
        }
        for (int i = 0; i < COMMANDS; i++) {
          self->last[i] = BOUNDS[i][2];
        }
      «ENDIF»
    }

    «signature(it)» {
      «IF law.small»
        «lines(statements)»
      «ELSE»
        «tableStep(it)»
      «ENDIF»
    }
  '''

  def private static StringConcatenationClient signature(CSource it) '''
    bool «prefix»_step(«prefix»_state *self,
        const double *measured, «IF law.tracks»const double *reference, «ENDIF»double *command)'''

  def private static StringConcatenationClient tables(CSource it) '''
    enum { ORDER = «law.order», KNOWN = «law.knownCount», COMMANDS = «law.commandCount» };

    /* The least, the greatest and the first command of each input. */
    static const double BOUNDS[COMMANDS][3] = {
      «lines(boundsTable)»
    };

    /* [C D Dr]. */
    static const double OUTPUT[COMMANDS][KNOWN] = {
      «lines(outputTable)»
    };
    «IF law.remembers»

      /* [A B Br E]. */
      static const double UPDATE[ORDER][KNOWN + COMMANDS] = {
        «lines(updateTable)»
      };
    «ENDIF»

    static double dot(const double *row, const double *values, int length) {
      double sum = 0.0;
      for (int j = 0; j < length; j++) {
        sum += row[j] * values[j];
      }
      return sum;
    }

    static void copy(const double *from, double *to, int length) {
      for (int i = 0; i < length; i++) {
        to[i] = from[i];
      }
    }
  '''

  def private static StringConcatenationClient tableStep(CSource it) '''
    copy(measured, self->values + ORDER, «prefix»_MEASUREMENTS);
    «IF law.tracks»
      copy(reference, self->values + ORDER + «prefix»_MEASUREMENTS, «prefix»_REFERENCES);
    «ENDIF»
    /* A NaN or an infinity in the arguments reaches every sum. */
    bool accepted = true;
    for (int i = 0; i < COMMANDS; i++) {
      const double u = dot(OUTPUT[i], self->values, KNOWN);
      self->results[i] = u < BOUNDS[i][0] ? BOUNDS[i][0] : u > BOUNDS[i][1] ? BOUNDS[i][1] : u;
      self->values[KNOWN + i] = self->results[i] - u;
      accepted = accepted && isFinite(u);
    }
    «IF law.remembers»
      for (int i = 0; i < ORDER; i++) {
        self->results[COMMANDS + i] = dot(UPDATE[i], self->values, KNOWN + COMMANDS);
        accepted = accepted && isFinite(self->results[COMMANDS + i]);
      }
    «ENDIF»
    if (accepted) {
      copy(self->results, self->last, COMMANDS);
      copy(self->results + COMMANDS, self->values, ORDER);
    }
    copy(self->last, command, COMMANDS);
    return accepted;
  '''
}

package org.deadbeat.generator.internal.code

import java.util.List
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
     */
    «IF !hiddenHeader.empty»
      /* On the include path this file may be taken for the standard one, so it passes that on. */
      #ifdef __has_include_next
      #pragma GCC system_header
      #if __has_include_next(<«hiddenHeader»>)
      #include_next <«hiddenHeader»>
      #endif
      #endif

    «ENDIF»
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
    #define «prefix»_MEASUREMENTS «code.measurementCount»
    «IF code.tracks»
      #define «prefix»_REFERENCES «code.referenceCount»
    «ENDIF»
    #define «prefix»_COMMANDS «code.commandCount»
    «IF code.estimates»
      #define «prefix»_ESTIMATES «code.estimateCount»
    «ENDIF»

    /* All the memory of one controller. Its members are private. */
    typedef struct «prefix»_state {
      «IF code.small»
        «lines(straightLines.fields(""))»
      «ELSE»
        /* The states, the arguments of a step, the number one, the applied commands, computed values. */
        «type» variables[«code.realisation.variableCount»];
        «IF code.numbering.states > 0»
          «type» next[«code.numbering.states»];
        «ENDIF»
      «ENDIF»
      «type» low[«code.commandCount»], high[«code.commandCount»], last[«code.commandCount»];
    } «prefix»_state;

    /*
     * Forgets the past, and sets the model's limits. The last command becomes zero, or the limit
     * nearest to zero.
     */
    void «prefix»_reset(«prefix»_state *self);

    /*
     * Computes the command for this sample, within its limits. The arrays may overlap.
     * Returns false if an argument holds NaN or infinity, or the result overflows; the last command
     * is then repeated, and the controller's state is kept.
     */
    «stepSignature(it)»;

    /*
     * After a reset, takes over a running machine without a bump: the controller is left as it would
     * be after resting at these readings with this command applied.
     * Returns false, with nothing changed, for NaN, infinity or an overflow.
     */
    «startSignature(it)»;

    /*
     * Narrows the model's limits, until the next call or a reset. An end may be infinite. Where
     * the length of several commands is limited, their high is its radius.
     * Returns false, with nothing changed, for NaN or limits that leave no command.
     */
    «limitSignature(it)»;
    «IF code.estimates»

      /* Tells what the last step took the states and disturbances to be. */
      «estimateSignature(it)»;
    «ENDIF»

    #ifdef __cplusplus
    }
    #endif

    #endif
  '''

  def static StringConcatenationClient source(CSource it) '''
    «origin»

    #include "«headerName»"

    #include <float.h>

    «guards(it)»

    static bool isFinite(«type» value) {
      return value >= -«largest» && value <= «largest»;
    }

    «ClampTemplate.functions(it, "static")»
    «IF code.scheduled»
      «declarations(it, scheduleTables)»

      «ScheduleTemplate.functions(it, "static")»
    «ENDIF»
    «IF !code.small»

      «tableParts(it)»
    «ENDIF»

    void «prefix»_reset(«prefix»_state *self) {
      «IF code.small»«lines(straightLines.reset)»«ELSE»«LoopTemplate.reset(it)»«ENDIF»
    }

    «stepSignature(it)» {
      «IF code.small»«lines(straightLines.step)»«ELSE»«LoopTemplate.step(it)»«ENDIF»
    }

    «startSignature(it)» {
      «IF code.small»«lines(straightLines.start)»«ELSE»«LoopTemplate.start(it)»«ENDIF»
    }

    «limitSignature(it)» {
      «IF code.small»«lines(straightLines.limit)»«ELSE»«LoopTemplate.limit(it)»«ENDIF»
    }
    «IF code.estimates»

      «estimateSignature(it)» {
        «IF code.realisation.estimates.forall[size == 0]»
          (void)self;
        «ENDIF»
        «IF code.small»«lines(straightLines.estimate)»«ELSE»«LoopTemplate.estimate(it)»«ENDIF»
      }
    «ENDIF»
  '''

  def private static StringConcatenationClient guards(CSource it) '''
    #if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
    #error "This file must see NaN and infinity: compile it with -fno-finite-math-only, or in armclang with -ffp-mode=full."
    #endif
    «IF !code.single»

      #if DBL_MANT_DIG < 53
      #error "This controller needs 64-bit doubles: add 'precision single' to its design, or have the compiler widen double."
      #endif
      typedef char compile_without_single_precision_constants[sizeof 0.1 == sizeof(double) ? 1 : -1];
    «ENDIF»

    /* Each operation is rounded by itself and in order, as in the Java. */
    #if defined(__GNUC__) && !defined(__clang__)
    #pragma GCC optimize("fp-contract=off", "no-associative-math")
    #elif !defined(_MSC_VER)
    #pragma STDC FP_CONTRACT OFF
    #endif
  '''

  def private static StringConcatenationClient parameters(CSource it) '''
    const «type» *measured«IF code.tracks», const «type» *reference«ENDIF»'''

  def private static StringConcatenationClient stepSignature(CSource it) '''
    bool «prefix»_step(«prefix»_state *self,
        «parameters(it)», «type» *command)'''

  def private static StringConcatenationClient startSignature(CSource it) '''
    bool «prefix»_start(«prefix»_state *self,
        «parameters(it)», const «type» *applied)'''

  def private static StringConcatenationClient limitSignature(CSource it) '''
    bool «prefix»_limit(«prefix»_state *self, const «type» *low, const «type» *high)'''

  def private static StringConcatenationClient estimateSignature(CSource it) '''
    void «prefix»_estimate(const «prefix»_state *self, «type» *estimates)'''

  def private static StringConcatenationClient declarations(CSource it, List<SumTables.NumberTable> all) '''
    «FOR SumTables.NumberTable table : all»

      /* «table.meaning» */
      static const «IF table.whole»int«ELSE»«type»«ENDIF» «table.name»[] = {
        «lines(initialiser(table))»
      };
    «ENDFOR»
  '''

  def private static StringConcatenationClient tableParts(CSource it) '''
    enum {
      «FOR SumTables.Index index : indices»
        «index.name» = «index.value»,
      «ENDFOR»
    };
    «declarations(it, tables)»

    static «type» sum(const «prefix»_state *self, «LoopTemplate.sumParameters(it)») {
      «LoopTemplate.sum(it)»
    }

    static void confine(const «prefix»_state *self, «type» *values, int first) {
      «LoopTemplate.confine(it)»
    }

    /* Volatile, so that the compiler turns no loop into a call of memset or memcpy. */
    static void store(volatile «type» *target, «type» value) {
      *target = value;
    }
  '''
}

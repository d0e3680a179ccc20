package org.deadbeat.generator.internal.code

import java.util.List
import org.eclipse.xtend2.lib.StringConcatenationClient

/** The controller as one Java class. JDK types are named in full, as a design may be called String. */
final class JavaTemplate {
  private new() {
  }

  def static StringConcatenationClient source(JavaSource it) '''
    «origin»
    «IF !packageName.empty»
      package «packageName»;
    «ENDIF»

    /**
     «comment(description)»
     * <ul>
     «comment(facts("  <li>"))»
     * </ul>
     *
     * <p>Call {@link #step} once a sample, with these arrays:
     *
     * <pre>
     «comment(signals)»
     * </pre>
     *
     «comment(convention("<p>"))»
     *
     * <p>An instance is for one thread at a time.
     */
    public final class «className» {
      «IF hasSampleTime»
        /** The seconds from one step to the next. */
        public static final double SAMPLE_TIME = «sampleTime»;

      «ENDIF»
      /** The length of {@code measured}. */
      public static final int MEASUREMENTS = «code.measurementCount»;

      «IF code.tracks»
        /** The length of {@code reference}. */
        public static final int REFERENCES = «code.referenceCount»;

      «ENDIF»
      /** The length of {@code command}. */
      public static final int COMMANDS = «code.commandCount»;

      «IF code.estimates»
        /** The length of {@code estimates}. */
        public static final int ESTIMATES = «code.estimateCount»;

      «ENDIF»
      «IF code.small»
        «lines(straightLines.fields("private "))»
        «FOR int i : 0 ..< code.commandCount»
          private «type» low«i», high«i», last«i»;
        «ENDFOR»
      «ELSE»
        «tableFields(it)»
      «ENDIF»
      «IF code.scheduled»
        «declarations(it, scheduleTables)»
      «ENDIF»

      /** Makes a controller at rest. */
      public «className»() {
        reset();
      }

      /**
       * Forgets the past, and returns to the model's limits. The last command becomes zero, or the
       * limit nearest to zero.
       */
      public void reset() {
        «IF code.small»«lines(straightLines.reset)»«ELSE»«LoopTemplate.reset(it)»«ENDIF»
      }

      /**
       * Computes the command for this sample. It allocates nothing, and one array may be passed twice.
       *
       «argumentTags(it)»
       * @param command receives the command, within its limits
       * @return false if an argument holds NaN or infinity, or the result overflows; the last command
       *     is then repeated, and the controller's state is kept
       * @throws java.lang.IllegalArgumentException if an array has the wrong length
       */
      public boolean step(«parameters(it)», «type»[] command) {
        «requireLengths(it, "command")»

        «IF code.small»«lines(straightLines.step)»«ELSE»«LoopTemplate.step(it)»«ENDIF»
      }

      /**
       * Takes over a running machine without a bump: the controller is left as it would be after
       * resting at these readings with this command applied.
       *
       «argumentTags(it)»
       * @param applied the command that is in force
       * @return false, with nothing changed, for NaN, infinity or an overflow
       * @throws java.lang.IllegalArgumentException if an array has the wrong length
       */
      public boolean start(«parameters(it)», «type»[] applied) {
        «requireLengths(it, "applied")»

        «IF code.small»«lines(straightLines.start)»«ELSE»«LoopTemplate.start(it)»«ENDIF»
      }

      /**
       * Narrows the model's limits, until the next call or {@link #reset}.
       *
       * @param low the least of each command; may be infinite
       * @param high the greatest of each command, or of the length that it is part of; may be infinite
       * @return false, with nothing changed, for NaN or limits that leave no command
       * @throws java.lang.IllegalArgumentException if an array has the wrong length
       */
      public boolean limit(«type»[] low, «type»[] high) {
        requireLength("low", low, COMMANDS);
        requireLength("high", high, COMMANDS);

        «IF code.small»«lines(straightLines.limit)»«ELSE»«LoopTemplate.limit(it)»«ENDIF»
      }
      «IF code.estimates»

        /**
         * Tells what the last step took the states and disturbances to be. It allocates nothing.
         *
         * @param estimates receives them
         * @throws java.lang.IllegalArgumentException if the array has the wrong length
         */
        public void estimate(«type»[] estimates) {
          requireLength("estimates", estimates, ESTIMATES);

          «IF code.small»«lines(straightLines.estimate)»«ELSE»«LoopTemplate.estimate(it)»«ENDIF»
        }
      «ENDIF»

      «ClampTemplate.functions(it, "private static")»

      private static boolean isFinite(«type» value) {
        return «boxed».isFinite(value);
      }

      private static void requireLength(java.lang.String name, «type»[] array, int length) {
        if (array.length != length) {
          throw new java.lang.IllegalArgumentException(
              name + " has length " + array.length + ", but needs " + length);
        }
      }
      «IF !code.small»

        «tableMethods(it)»
      «ENDIF»
      «IF code.scheduled»

        «ScheduleTemplate.functions(it, "private static")»
      «ENDIF»
      «IF code.scheduled || !code.small»

        «numbers(it)»
      «ENDIF»
    }
  '''

  def private static String parameters(JavaSource it) {
    type + "[] measured" + if (code.tracks) ", " + type + "[] reference" else ""
  }

  def private static StringConcatenationClient argumentTags(JavaSource it) '''
    * @param measured what was measured at this sample
    «IF code.tracks»
      * @param reference where the tracked output should be
    «ENDIF»
  '''

  def private static StringConcatenationClient requireLengths(JavaSource it, String commands) '''
    requireLength("measured", measured, MEASUREMENTS);
    «IF code.tracks»
      requireLength("reference", reference, REFERENCES);
    «ENDIF»
    requireLength("«commands»", «commands», COMMANDS);
  '''

  def private static StringConcatenationClient tableFields(JavaSource it) '''
    «FOR SumTables.Index index : indices»
      private static final int «index.name» = «index.value»;
    «ENDFOR»
    «declarations(it, tables)»

    /** The states, the arguments of a step, the number one, the applied commands, computed values. */
    private final «type»[] variables = new «type»[VARIABLES];

    private final «type»[] next = new «type»[STATES];
    private final «type»[] low = new «type»[COMMANDS];
    private final «type»[] high = new «type»[COMMANDS];
    private final «type»[] last = new «type»[COMMANDS];
  '''

  def private static StringConcatenationClient tableMethods(JavaSource it) '''
    private «type» sum(«LoopTemplate.sumParameters(it)») {
      «LoopTemplate.sum(it)»
    }

    private void confine(«type»[] values, int first) {
      «LoopTemplate.confine(it)»
    }

    private static int[] indices(java.lang.String... parts) {
      java.lang.String[] words = java.lang.String.join("", parts).split(" ");
      return java.util.Arrays.stream(words).mapToInt(java.lang.Integer::parseInt).toArray();
    }
  '''

  def private static StringConcatenationClient declarations(JavaSource it, List<SumTables.NumberTable> all) '''
    «FOR SumTables.NumberTable table : all»

      /** «table.meaning» */
      private static final «IF table.whole»int[] «table.name» = indices(«ELSE»«type»[] «table.name» = numbers(«ENDIF»
          «lines(arguments(table))»
      );
    «ENDFOR»
  '''

  def private static StringConcatenationClient numbers(JavaSource it) '''
    /** Reads a table from text, since a class file has room for only so many number literals. */
    private static «type»[] numbers(java.lang.String... parts) {
      java.lang.String[] words = java.lang.String.join("", parts).split(" ");
      «type»[] numbers = new «type»[words.length];
      for (int i = 0; i < words.length; i++) {
        numbers[i] = «boxed».parse«type.toFirstUpper»(words[i]);
      }
      return numbers;
    }
  '''

  /** Lines of code. */
  def package static StringConcatenationClient lines(List<String> lines) '''
    «FOR String line : lines»
      «IF line.empty»

      «ELSE»
        «line»
      «ENDIF»
    «ENDFOR»
  '''

  /** Lines inside a block comment. */
  def package static StringConcatenationClient comment(List<String> lines) '''
    «FOR String line : lines»
      * «line»
    «ENDFOR»
  '''
}

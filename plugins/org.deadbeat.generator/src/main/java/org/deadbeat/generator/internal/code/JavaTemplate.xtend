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
     * <pre>
     «comment(equations)»
     * </pre>
     *
     * <p>An instance is for one thread at a time.
     */
    public final class «className» {
      «IF hasSampleTime»
        /** The seconds from one step to the next. */
        public static final double SAMPLE_TIME = «sampleTime»;

      «ENDIF»
      /** The length of {@code measured}. */
      public static final int MEASUREMENTS = «law.measurementCount»;

      «IF law.tracks»
        /** The length of {@code reference}. */
        public static final int REFERENCES = «law.referenceCount»;

      «ENDIF»
      /** The length of {@code command}. */
      public static final int COMMANDS = «law.commandCount»;

      «IF law.small»
        «FOR String field : fields»
          private double «field»;
        «ENDFOR»
      «ELSE»
        «tableFields(it)»
      «ENDIF»

      /** Makes a controller at rest. */
      public «className»() {
        reset();
      }

      /** Forgets the past. The last command becomes zero, or the limit nearest to zero. */
      public void reset() {
        «IF law.small»
          «lines(resets)»
        «ELSE»
          java.util.Arrays.fill(values, 0.0);
          for (int i = 0; i < COMMANDS; i++) {
            last[i] = BOUNDS[i][2];
          }
        «ENDIF»
      }

      /**
       * Computes the command for this sample. It allocates nothing, and one array may be passed twice.
       *
       * @param measured what was measured at this sample
       «IF law.tracks»
         * @param reference where the tracked output should be
       «ENDIF»
       * @param command receives the command«IF law.clamps», within its limits«ENDIF»
       * @return false if an argument holds NaN or infinity, or the result overflows; the last command
       *     is then repeated, and the controller's state is kept
       * @throws java.lang.IllegalArgumentException if an array has the wrong length
       */
      public boolean step(double[] measured, «IF law.tracks»double[] reference, «ENDIF»double[] command) {
        requireLength("measured", measured, MEASUREMENTS);
        «IF law.tracks»
          requireLength("reference", reference, REFERENCES);
        «ENDIF»
        requireLength("command", command, COMMANDS);

        «IF law.small»
          «lines(statements)»
        «ELSE»
          «tableStep(law)»
        «ENDIF»
      }

      private static boolean isFinite(double value) {
        return java.lang.Double.isFinite(value);
      }

      private static void requireLength(java.lang.String name, double[] array, int length) {
        if (array.length != length) {
          throw new java.lang.IllegalArgumentException(
              name + " has length " + array.length + ", but needs " + length);
        }
      }
      «IF !law.small»

        «tableMethods(it)»
      «ENDIF»
    }
  '''

  def private static StringConcatenationClient tableFields(JavaSource it) '''
    private static final int ORDER = «law.order»;
    private static final int KNOWN = ORDER + MEASUREMENTS«IF law.tracks» + REFERENCES«ENDIF»;
    private static final double[][] BOUNDS = bounds();
    private static final double[][] OUTPUT = output();
    private static final double[][] UPDATE = update();

    /** The state c, then the arguments of a step, then the change that clamping made. */
    private final double[] values = new double[KNOWN + COMMANDS];

    private final double[] next = new double[ORDER];
    private final double[] applied = new double[COMMANDS];
    private final double[] last = new double[COMMANDS];
  '''

  def private static StringConcatenationClient tableStep(Law law) '''
    java.lang.System.arraycopy(measured, 0, values, ORDER, MEASUREMENTS);
    «IF law.tracks»
      java.lang.System.arraycopy(reference, 0, values, ORDER + MEASUREMENTS, REFERENCES);
    «ENDIF»
    // A NaN or an infinity in the arguments reaches every sum.
    boolean accepted = true;
    for (int i = 0; i < COMMANDS; i++) {
      double u = times(OUTPUT[i]);
      applied[i] = u < BOUNDS[i][0] ? BOUNDS[i][0] : u > BOUNDS[i][1] ? BOUNDS[i][1] : u;
      values[KNOWN + i] = applied[i] - u;
      accepted &= isFinite(u);
    }
    for (int i = 0; i < ORDER; i++) {
      next[i] = times(UPDATE[i]);
      accepted &= isFinite(next[i]);
    }
    if (accepted) {
      java.lang.System.arraycopy(next, 0, values, 0, ORDER);
      java.lang.System.arraycopy(applied, 0, last, 0, COMMANDS);
    }
    java.lang.System.arraycopy(last, 0, command, 0, COMMANDS);
    return accepted;
  '''

  def private static StringConcatenationClient tableMethods(JavaSource it) '''
    private double times(double[] row) {
      double sum = 0.0;
      for (int j = 0; j < row.length; j++) {
        sum += row[j] * values[j];
      }
      return sum;
    }

    /** Reads a table from text, since a class file has room for only so many number literals. */
    private static double[][] table(int rows, int columns, java.lang.String... parts) {
      double[][] table = new double[rows][columns];
      int count = 0;
      for (java.lang.String part : parts) {
        for (java.lang.String number : part.split(" ")) {
          table[count / columns][count % columns] = java.lang.Double.parseDouble(number);
          count++;
        }
      }
      return table;
    }

    /** The least, the greatest and the first command of each input. */
    private static double[][] bounds() {
      return table(COMMANDS, 3
          «lines(boundsTable)»
      );
    }

    /** [C D Dr]. */
    private static double[][] output() {
      return table(COMMANDS, KNOWN
          «lines(outputTable)»
      );
    }

    /** [A B Br E]. */
    private static double[][] update() {
      return table(ORDER, KNOWN + COMMANDS
          «lines(updateTable)»
      );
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

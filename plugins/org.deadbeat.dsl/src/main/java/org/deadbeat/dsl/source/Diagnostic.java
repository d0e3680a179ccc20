package org.deadbeat.dsl.source;

import java.nio.file.Path;
import java.util.List;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Severity;

/**
 * Something to tell the user, at its place in a model.
 *
 * @param file the path of the source, as it was given
 * @param line from 1
 * @param column from 1, in chars
 * @param offset from 0, in chars
 * @param length in chars; the place may span lines, or be empty
 * @param severity whether it stops a design
 * @param code a stable name for scripts
 * @param message one line with no full stop
 * @param remedy whole sentences on what to do; may be empty
 * @param data what a quick fix needs. For {@code unresolved}, the names that may have been meant,
 *     the likeliest first. For {@link DiagnosticCode#MISSING_SAMPLE}, the plant's qualified name.
 *     Else {@link #TRANSPOSE}, or {@link #CONJUGATE} and the index of the pole from 0, or nothing
 */
public record Diagnostic(
    Path file,
    int line,
    int column,
    int offset,
    int length,
    Severity severity,
    DiagnosticCode code,
    String message,
    String remedy,
    List<String> data) {
  /** The data of a matrix that would fit if it were transposed. */
  public static final String TRANSPOSE = "transpose";

  /** The first datum of a complex pole whose conjugate is missing. */
  public static final String CONJUGATE = "conjugate";

  public Diagnostic {
    data = List.copyOf(data);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  public Diagnostic withData(List<String> other) {
    return new Diagnostic(
        file, line, column, offset, length, severity, code, message, remedy, other);
  }
}

package org.deadbeat.builder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Severity;
import org.deadbeat.dsl.source.Diagnostic;

/**
 * A diagnostic with its wording, which is the same wherever it is shown.
 *
 * @param text {@code FILE:LINE:COLUMN: error[CODE]: message}, then the source line, a caret and the
 *     remedy, joined by line feeds
 */
public record Message(Diagnostic diagnostic, String text) {
  private static final String INDENT = "  ";

  static Message of(Diagnostic at, String source) {
    List<String> lines = new ArrayList<>();
    String severity = at.severity().name().toLowerCase(Locale.ROOT);
    lines.add(
        Excerpt.shown(
            at.file()
                + ":"
                + at.line()
                + ":"
                + at.column()
                + ": "
                + severity
                + "["
                + at.code()
                + "]: "
                + at.message()));
    Excerpt excerpt = Excerpt.of(source, at.offset(), at.length());
    if (!excerpt.line().isEmpty()) {
      lines.add(INDENT + excerpt.line());
      lines.add(INDENT + excerpt.marks());
    }
    at.remedy().lines().forEach(line -> lines.add(INDENT + Excerpt.shown(line)));
    return new Message(at, String.join("\n", lines));
  }

  /** An error about a whole file. */
  static Message error(Path file, DiagnosticCode code, String message, String remedy) {
    return of(
        new Diagnostic(file, 1, 1, 0, 0, Severity.ERROR, code, message, remedy, List.of()), "");
  }

  static Message unexpected(Path file, Throwable failure) {
    return error(
        file, Failures.code(failure), Failures.unexpected(failure), Failures.remedy(failure));
  }

  /** The first line of the text. */
  public String headline() {
    return text.lines().findFirst().orElse("");
  }

  public boolean isError() {
    return diagnostic.isError();
  }

  public boolean isWarning() {
    return diagnostic.severity() == Severity.WARNING;
  }
}

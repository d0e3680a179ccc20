package org.deadbeat.dsl.evaluation;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.dbc.Call;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.StringLiteral;
import org.deadbeat.dsl.source.ParsedFile;
import org.deadbeat.dsl.source.Place;

/** What one call of {@code load} asks for: a file, and perhaps one variable in it. */
public record LoadRequest(Path file, Optional<String> variable) {
  /** Either slash separates folders, on every system. */
  public static LoadRequest of(Call call) {
    List<Expression> arguments = call.getArguments();
    if (arguments.isEmpty()
        || arguments.size() > 2
        || !arguments.stream().allMatch(StringLiteral.class::isInstance)) {
      throw Place.of(call)
          .failure(
              DiagnosticCode.INVALID,
              "'load' takes a file name in quotes, and for a MAT file the name of a variable",
              "Write it as in load(\"a.csv\") or load(\"plant.mat\", \"A\").");
    }
    try {
      Path file =
          ParsedFile.of(call).path().resolveSibling(text(arguments.get(0)).replace('\\', '/'));
      return new LoadRequest(file, arguments.stream().skip(1).map(LoadRequest::text).findFirst());
    } catch (InvalidPathException invalid) {
      throw Place.of(arguments.get(0))
          .failure(DiagnosticCode.DATA, "this cannot be the name of a file here", "");
    }
  }

  private static String text(Expression literal) {
    String quoted = ((StringLiteral) literal).getText();
    return quoted.substring(1, quoted.length() - 1);
  }
}

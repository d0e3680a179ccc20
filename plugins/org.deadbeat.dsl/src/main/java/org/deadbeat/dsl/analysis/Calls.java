package org.deadbeat.dsl.analysis;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.dbc.Call;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.NamedArgument;
import org.deadbeat.dsl.dbc.StringLiteral;
import org.deadbeat.dsl.syntax.Vocabulary;

/** What a call asks for, before anything is evaluated. */
final class Calls {
  private Calls() {}

  /** The function of that name. NumPy's wrappers of a matrix or a number are all {@code array}. */
  static Optional<String> builtIn(String name) {
    return switch (name) {
      case "np.array", "numpy.array", "matrix", "np.matrix", "np.float64" -> Optional.of("array");
      default -> Optional.of(name).filter(Vocabulary.FUNCTIONS::contains);
    };
  }

  /** The arguments, without the element type that NumPy prints. */
  static List<Expression> arguments(String function, Call call) {
    return call.getArguments().stream()
        .filter(
            argument ->
                !(function.equals("array")
                    && argument instanceof NamedArgument named
                    && named.getName().equals("dtype")))
        .toList();
  }

  /** What a call of {@code load} reads. Either slash separates folders, on every system. */
  static Data.Request request(Call call) {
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
          Document.of(call).path().resolveSibling(text(arguments.get(0)).replace('\\', '/'));
      return new Data.Request(file, arguments.stream().skip(1).map(Calls::text).findFirst());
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

package org.deadbeat.dsl.linking;

import java.util.List;
import java.util.Optional;
import org.deadbeat.dsl.dbc.Call;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.NamedArgument;
import org.deadbeat.dsl.vocabulary.Vocabulary;

/** What a call asks for, before anything is evaluated. */
public final class Calls {
  private Calls() {}

  /** The function of that name. NumPy's wrappers of a matrix or a number are all {@code array}. */
  static Optional<String> builtIn(String name) {
    return switch (name) {
      case "np.array", "numpy.array", "matrix", "np.matrix", "np.float64" -> Optional.of("array");
      default -> Optional.of(name).filter(Vocabulary.FUNCTIONS::contains);
    };
  }

  /** The arguments, without the element type that NumPy prints. */
  public static List<Expression> arguments(String function, Call call) {
    return call.getArguments().stream()
        .filter(
            argument ->
                !(function.equals("array")
                    && argument instanceof NamedArgument named
                    && named.getName().equals("dtype")))
        .toList();
  }
}

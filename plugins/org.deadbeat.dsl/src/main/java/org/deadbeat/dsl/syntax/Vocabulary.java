package org.deadbeat.dsl.syntax;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The words of the language. None is reserved: each can also name a constant or a state. */
public final class Vocabulary {
  /** The words that start a declaration. */
  public static final List<String> DECLARATIONS =
      List.of("package", "import", "const", "plant", "output", "weighting", "design");

  /** The words that start a statement of a plant, other than its matrices. */
  public static final List<String> PLANT_STATEMENTS =
      List.of("transfer", "continuous", "sample", "delay", "states", "inputs");

  /** The words that start a statement of a design. */
  public static final List<String> DESIGN_STATEMENTS =
      words("goal method exact measure observer track integral vary perturb require");

  /** The goals, without their arguments. */
  public static final List<String> GOALS =
      List.of(
          "deadbeat",
          "robust deadbeat",
          "output deadbeat",
          "poles",
          "invariants",
          "lq",
          "minimum variance");

  /** What {@code require} can bound. */
  public static final List<String> FIGURES = List.of("steps", "gain", "radius", "stable");

  /** The built-in functions. */
  public static final List<String> FUNCTIONS =
      words("sqrt exp log sin cos tan abs eye zeros ones diag blkdiag inv load array");

  /** The units of a sample time or rate. */
  public static final List<String> UNITS = List.of("s", "ms", "us", "µs", "ns", "Hz", "kHz");

  /** Every keyword. */
  public static final Set<String> KEYWORDS =
      Stream.of(
              DECLARATIONS,
              PLANT_STATEMENTS,
              DESIGN_STATEMENTS,
              FIGURES,
              words("of for in within modulo trials"),
              words("robust deadbeat poles invariants lq minimum variance"))
          .flatMap(List::stream)
          .collect(Collectors.toUnmodifiableSet());

  private Vocabulary() {}

  /** The matrices that a block may give, by its keyword. */
  public static List<String> propertiesOf(String block) {
    return switch (block) {
      case "plant" -> List.of("A", "B");
      case "output" -> List.of("C", "D");
      case "weighting" -> List.of("Q", "R", "N", "H", "J");
      default -> List.of();
    };
  }

  /** The words that may start a statement in a block, by its keyword. */
  public static List<String> statementsOf(String block) {
    List<String> keywords =
        switch (block) {
          case "plant" -> PLANT_STATEMENTS;
          case "design" -> DESIGN_STATEMENTS;
          default -> List.of();
        };
    return Stream.concat(propertiesOf(block).stream(), keywords.stream()).toList();
  }

  /** The power of ten of a unit of time or frequency; the Greek mu counts as the micro sign. */
  public static OptionalInt powerOfUnit(String unit) {
    return switch (unit) {
      case "s", "Hz" -> OptionalInt.of(0);
      case "ms" -> OptionalInt.of(-3);
      case "us", "\u00b5s", "\u03bcs" -> OptionalInt.of(-6);
      case "ns" -> OptionalInt.of(-9);
      case "kHz" -> OptionalInt.of(3);
      default -> OptionalInt.empty();
    };
  }

  static boolean startsStatement(String word) {
    return PLANT_STATEMENTS.contains(word) || DESIGN_STATEMENTS.contains(word);
  }

  static List<String> words(String text) {
    return List.of(text.split(" "));
  }
}

package org.deadbeat.dsl.syntax;

import java.util.List;

/** How each declaration and statement is written, as remedies show it. */
final class Forms {
  private Forms() {}

  /** A sentence that shows the form that a keyword is part of; empty for any other word. */
  static String remedy(String keyword) {
    return switch (keyword) {
      case "goal" -> "The goals are " + Spelling.either(Vocabulary.GOALS) + ".";
      case "require" -> "Require 'stable', or bound 'steps', 'gain' or 'radius' with '<='.";
      default -> example(keyword).isEmpty() ? "" : "Write it as in '" + example(keyword) + "'.";
    };
  }

  /** The same for the keyword at a token, of which some have more than one use. */
  static String remedy(Tokens tokens, int keyword) {
    int before = tokens.previous(keyword);
    if (tokens.is(keyword, "in") && !tokens.is(tokens.previous(before), "vary")) {
      return remedy("inputs");
    }
    boolean goal = tokens.is(before, "goal") && tokens.is(keyword, "output");
    return remedy(goal || tokens.is(before, "output") ? "within" : tokens.text(keyword));
  }

  /** A sentence that lists what a block may hold. */
  static String contents(String block) {
    List<String> words = Vocabulary.statementsOf(block);
    return words.isEmpty() ? "" : "Here a statement starts with " + Spelling.either(words) + ".";
  }

  static boolean canEndStatement(Tokens tokens, int keyword) {
    return switch (tokens.text(keyword)) {
      case "continuous", "exact", "integral", "stable" -> true;
      case "deadbeat" -> !tokens.is(tokens.previous(keyword), "output");
      default -> false;
    };
  }

  private static String example(String keyword) {
    return switch (keyword) {
      case "package" -> "package demo.drive";
      case "import" -> "import demo.drive.*";
      case "const" -> "const L = 2.5e-3";
      case "plant" -> "plant Motor { A = [0.9] B = [0.1] }";
      case "output", "of" -> "output Speed of Motor { C = [1] }";
      case "weighting" -> "weighting Cost of Motor { Q = 1 R = 0.1 }";
      case "design", "for" -> "design Loop for Motor { goal deadbeat }";
      case "transfer" -> "transfer(s) = 1/(s + 2)";
      case "continuous", "integral" -> keyword;
      case "sample" -> "sample 100 us";
      case "delay" -> "delay 1";
      case "states" -> "states position, speed";
      case "inputs" -> "inputs voltage in [-24, 24]";
      case "deadbeat" -> "goal deadbeat";
      case "robust" -> "goal robust deadbeat";
      case "within" -> "goal output deadbeat Speed within 0.9";
      case "poles" -> "goal poles [0.5, 0.2+0.1i, 0.2-0.1i]";
      case "invariants" -> "goal invariants(z) [z^2, z]";
      case "lq" -> "goal lq Cost";
      case "minimum", "variance" -> "goal minimum variance Cost";
      case "method" -> "method staircase";
      case "exact", "modulo" -> "exact' or 'exact modulo 5";
      case "measure" -> "measure Position";
      case "observer" -> "observer full";
      case "track" -> "track Position";
      case "vary", "in" -> "vary L in [0.6*L, 1.5*L]";
      case "perturb", "trials" -> "perturb [0.01, 0.1] trials 100";
      case "steps", "gain", "radius" -> "require " + keyword + " <= 1";
      case "stable" -> "require stable";
      default -> "";
    };
  }
}

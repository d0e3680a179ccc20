package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.dsl.linking.Occurrence;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.vocabulary.Automaton;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(300)
class MutationTest {
  private static final String LIBRARY = "package lib const L = 9 const k = 7 const g = 9.81";
  private static final String MODEL =
      """
      package demo.drive
      import lib.*

      const R = 0.4 // ohm
      const L = 2.5e-3 * (1 + 0)
      const k = [1 -2; sqrt(4) 2^-1]' / g

      /** One phase. */
      plant Winding {
        continuous
        sample 100 us
        delay 1
        states current
        inputs voltage in [-300, 300]
        A = [-R/L]
        B = [1/L]
      }
      plant Cart { A = eye(2) + k; B = array([[0.], [1.]]) }
      plant Lag { transfer(d) = [1 - d/2] \\ [d, d^2] }
      output Current of Winding { C = [1] }
      output Position of Cart { C = [1 0] D = 0 }
      weighting Cost of Cart { Q = diag([1 2]) R = 0.1 }

      design Loop for Winding {
        goal deadbeat
        track Current
        integral
        vary L in [0.9*L, 1.1*L]
        require steps <= 9
      }
      design Placed for Cart { goal poles [0.2+0.1i, 0.2-0.1i] measure Position observer full }
      design Cheap for Cart { goal lq Cost perturb [0.01] trials 5 require stable }
      design Chains for Cart { goal invariants(z) [z^2] exact }
      design Quiet for Lag { goal output deadbeat Lag within 0.9 method geometric }
      """;
  private static final Tokens TOKENS = Tokens.of(MODEL);
  private static final int TRIALS = Integer.getInteger("trials", 600);

  private final Random random = new Random(Long.getLong("seed", 7));

  @Test
  void noMutationGivesAFaultOrADiagnosticOutOfPlace() {
    for (int trial = 0; trial < TRIALS; trial++) {
      String text = MODEL;
      for (int count = 1 + random.nextInt(3); count > 0; count--) {
        text = mutate(Tokens.of(text));
      }
      ModelFile file = TestModels.analyse(text, LIBRARY).files().get(0);
      List<Diagnostic> found = new ArrayList<>(file.diagnostics());
      boolean clean = found.stream().noneMatch(Diagnostic::isError);
      for (ModelDesign design : file.designs()) {
        assertThat(design.problem().isPresent() || !clean).as(text).isTrue();
        if (clean && trial % 8 == 0) {
          found.addAll(design.solve(Progress.NONE).diagnostics());
        }
      }
      for (Diagnostic one : found) {
        assertThat(one.code().id()).as(one.message() + "\n" + text).isNotEqualTo("internal");
        assertThat(one.offset() + one.length()).as(text).isBetween(0, text.length());
        assertThat(one.message()).as(text).doesNotContain("RULE_", "\n", "''", "null");
      }
      for (Occurrence name : file.occurrences()) {
        assertThat(text.substring(name.offset())).startsWith(name.symbol().name());
      }
      assertThat(NodeModelUtils.getNode(file.model()).getRootNode().getText())
          .hasSameSizeAs(file.tokens().source());
    }
  }

  @Test
  void aSyntaxErrorNeverChangesADesignThatSurvivesIt() {
    Map<String, String> original = problems(TestModels.analyse(MODEL, LIBRARY).files().get(0));
    assertThat(original).hasSize(5);
    int survivors = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      String text = mutate(TOKENS);
      ModelFile file = TestModels.analyse(text, LIBRARY).files().get(0);
      if (file.hasSyntaxErrors()) {
        Map<String, String> left = problems(file);
        assertThat(original).as(text).containsAllEntriesOf(left);
        survivors += left.size();
      }
    }
    assertThat(survivors).isGreaterThan(TRIALS);
  }

  @Test
  void aSyntaxErrorFromOneMissingTokenStandsAlone() {
    List<String> noisy =
        IntStream.range(0, TOKENS.size())
            .filter(index -> !TOKENS.kind(index).isLayout())
            .mapToObj(index -> replace(TOKENS, index, ""))
            .map(text -> TestModels.diagnostics(TestModels.analyse(text, LIBRARY)))
            .filter(found -> found.size() > 1 && found.get(0).code().id().equals("syntax"))
            .map(List::toString)
            .toList();
    assertThat(noisy).isEmpty();
  }

  private static Map<String, String> problems(ModelFile file) {
    Map<String, String> problems = new TreeMap<>();
    for (ModelDesign design : file.designs()) {
      design
          .problem()
          .ifPresent(one -> problems.put(design.symbol().qualifiedName(), describe(one)));
    }
    return problems;
  }

  private static String describe(Problem problem) {
    return List.of(
            problem.plant().a(),
            problem.plant().b(),
            problem.plant().limits(),
            problem.goal(),
            problem.arithmetic(),
            problem.measured(),
            problem.observer(),
            problem.tracked(),
            problem.integral(),
            problem.variation().map(variation -> variation.ranges()),
            problem.perturbation(),
            problem.requirements())
        .toString();
  }

  private String mutate(Tokens tokens) {
    int index = random.nextInt(tokens.size());
    String own = tokens.text(index);
    List<String> words = Automaton.keywords().stream().sorted().toList();
    String marks = "[](){};,.=+-*/\\^'\"%#\n\r e1i\u2212\ud800";
    String other =
        switch (random.nextInt(5)) {
          case 0 -> " " + words.get(random.nextInt(words.size())) + " ";
          case 1 -> List.of("/*", "...", "1e999", "[]", "0", "inf", "1e9").get(random.nextInt(7));
          case 2 -> tokens.text(random.nextInt(tokens.size()));
          default -> Character.toString(marks.charAt(random.nextInt(marks.length())));
        };
    int cut = random.nextInt(own.length());
    return switch (random.nextInt(6)) {
      case 0 -> replace(tokens, index, "");
      case 1 -> replace(tokens, index, other);
      case 2 -> replace(tokens, index, own + other);
      case 3 -> replace(tokens, index, own.substring(0, cut) + other + own.substring(cut));
      case 4 -> replace(tokens, index, own.substring(0, cut) + own.substring(cut + 1));
      default -> replace(tokens, index, own + " " + own);
    };
  }

  private static String replace(Tokens tokens, int index, String text) {
    String source = tokens.source();
    return source.substring(0, tokens.start(index)) + text + source.substring(tokens.end(index));
  }
}

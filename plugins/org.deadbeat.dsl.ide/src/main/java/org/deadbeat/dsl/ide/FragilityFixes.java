package org.deadbeat.dsl.ide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.core.Design;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Progress;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.source.ModelSource;
import org.deadbeat.dsl.syntax.Tokens;

/** Mends a fragile design. Each change is solved first, and offered only if it helps. */
final class FragilityFixes {
  private static final String KALMAN = "observer kalman";

  /** Editors ask whenever the cursor moves, and a fix may take a dozen solutions. */
  private static final int MOST_STATES = 40;

  /** A change that leaves the loop fragile has to bring its sensitivity down to this part. */
  private static final double WORTHWHILE = 0.8;

  /** The powers of ten that are tried for R, the quickest loop first. */
  private static final int LEAST_POWER = -6;

  private static final int MOST_POWER = 12;

  private record Trial(String title, List<Edit> edits, Design design) {
    double peak() {
      return sensitivity(design);
    }
  }

  private final Document document;
  private final Phrase block;
  private final DesignResult result;
  private final Tokens tokens;
  private final String lineEnd;

  FragilityFixes(Document document, Phrase block, DesignResult result) {
    this.document = document;
    this.block = block;
    this.result = result;
    tokens = block.tokens();
    lineEnd = Whitespace.lineEndOf(document.text());
  }

  List<Fix> fixes() {
    Design design = result.design().orElse(null);
    Phrase goal = block.statement("goal").orElse(null);
    if (design == null || goal == null || design.plant().order() > MOST_STATES) {
      return List.of();
    }
    Optional<Trial> best =
        blames(design, Finding.Subject.OBSERVER)
            ? attempt("Use '" + KALMAN + "'", List.of(kalman()))
            : slowerFeedback(design, goal);
    return best
        .filter(trial -> !isFragile(trial) || trial.peak() < WORTHWHILE * sensitivity(design))
        .map(
            trial ->
                new Fix(
                    trial.title() + ", for a sensitivity of " + Figures.of(trial.peak(), 3),
                    Map.of(document.file(), trial.edits())))
        .stream()
        .toList();
  }

  private Optional<Trial> slowerFeedback(Design design, Phrase goal) {
    Optional<Trial> scaled = Optional.empty();
    if (design.problem().goal() instanceof Goal.Lq lq && lq.weighting().n().maxAbs() == 0) {
      String own =
          goal.span(tokens.next(tokens.next(goal.first())), goal.last()).in(document.text());
      scaled = raiseR(goal, own + ".Q", " * " + own + ".R", 2);
    }
    return scaled.or(() -> raiseR(goal, "1", "", LEAST_POWER));
  }

  /** The first R at which the loop is sturdy, or else the one at which it is least fragile. */
  private Optional<Trial> raiseR(Phrase goal, String q, String factorOf, int firstPower) {
    List<Trial> trials = new ArrayList<>();
    for (int power = firstPower; power <= MOST_POWER; power += 2) {
      String r = Figures.of(Double.parseDouble("1e" + power)) + factorOf;
      String title = "Use 'goal lq' with R = " + r;
      List<Edit> edits = lq(goal, q, r);
      Optional<Trial> trial = attempt(title, edits);
      if (trial.isPresent() && blames(trial.get().design(), Finding.Subject.OBSERVER)) {
        List<Edit> both = Stream.concat(edits.stream(), Stream.of(kalman())).toList();
        trials.add(trial.get());
        trial = attempt(title + " and '" + KALMAN + "'", both);
      }
      if (trial.isPresent() && !isFragile(trial.get())) {
        return trial;
      }
      trial.ifPresent(trials::add);
    }
    double least = trials.stream().mapToDouble(Trial::peak).min().orElse(0);
    return trials.stream().filter(trial -> WORTHWHILE * trial.peak() <= least).findFirst();
  }

  /** A weighting of its own, since other designs may share the one that it has. */
  private List<Edit> lq(Phrase goal, String q, String r) {
    String name = result.name() + "Cost";
    for (int number = 2; document.text().contains(name); number++) {
      name = result.name() + "Cost" + number;
    }
    int plantName = tokens.next(tokens.next(tokens.next(block.first())));
    String plant = block.span(plantName, block.endOfHeader()).in(document.text());
    String weighting =
        String.join(
            lineEnd,
            "",
            "",
            "weighting " + name + " of " + plant + " {",
            "  Q = " + q,
            "  R = " + r,
            "}");
    List<Edit> edits = new ArrayList<>();
    edits.add(new Edit(goal.span(), "goal lq " + name));
    edits.add(Edit.insert(block.span().end(), weighting));
    block.statement("method").ifPresent(method -> edits.add(removal(method)));
    return edits;
  }

  private Edit removal(Phrase statement) {
    int from = tokens.end(Whitespace.before(tokens, statement.first()));
    boolean alone = !Whitespace.lineEndsBefore(tokens, tokens.next(statement.last())).isEmpty();
    return new Edit(alone ? TextRange.between(from, statement.span().end()) : statement.span(), "");
  }

  /** In place of the observer that there is, or else before the first requirement or the brace. */
  private Edit kalman() {
    Optional<Phrase> observer = block.statement("observer");
    if (observer.isPresent()) {
      return new Edit(observer.get().span(), KALMAN);
    }
    int next =
        block
            .statement("vary")
            .or(() -> block.statement("require"))
            .map(Phrase::first)
            .orElse(block.last());
    if (!Whitespace.isFirstOnLine(tokens, next)) {
      return Edit.insert(
          tokens.start(next), (Whitespace.is(tokens, next - 1) ? "" : " ") + KALMAN + " ");
    }
    String indent = Whitespace.indentAt(document.text(), block.statements().get(0).span().offset());
    int lineStart =
        tokens.start(next) - Whitespace.indentAt(document.text(), tokens.start(next)).length();
    return Edit.insert(lineStart, indent + KALMAN + lineEnd);
  }

  private Optional<Trial> attempt(String title, List<Edit> unordered) {
    List<Edit> edits =
        unordered.stream().sorted(Comparator.comparingInt(edit -> edit.span().offset())).toList();
    ModelSource changed = new ModelSource(document.file(), Edit.apply(document.text(), edits));
    return document.analysis().with(changed).file(document.file()).stream()
        .flatMap(file -> file.designs().stream())
        .filter(design -> design.symbol().name().equals(result.name()))
        .findFirst()
        .flatMap(design -> design.solve(Progress.NONE).design())
        .map(design -> new Trial(title, edits, design));
  }

  private static boolean isFragile(Trial trial) {
    return trial.design().margins().isEmpty() || note(trial.design()).isPresent();
  }

  private static boolean blames(Design design, Finding.Subject cause) {
    return note(design).filter(note -> note.subject() == cause).isPresent();
  }

  private static Optional<Finding> note(Design design) {
    return design.findings().stream().filter(each -> each.is(DiagnosticCode.FRAGILE)).findFirst();
  }

  private static double sensitivity(Design design) {
    return design
        .margins()
        .map(Margins::sensitivity)
        .map(Margins.Margin::value)
        .orElse(Double.POSITIVE_INFINITY);
  }
}

package org.deadbeat.dsl.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.analysis.ModelDesign;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.dsl.dbc.Constant;
import org.deadbeat.dsl.dbc.DeadbeatGoal;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.MatrixLiteral;
import org.deadbeat.dsl.dbc.MoveStatement;
import org.deadbeat.dsl.dbc.NumberLiteral;
import org.deadbeat.dsl.dbc.PolesGoal;
import org.deadbeat.dsl.dbc.PolesObserver;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.dbc.Signed;
import org.deadbeat.dsl.dbc.Statement;
import org.deadbeat.dsl.ide.KnobScale.Kind;
import org.deadbeat.dsl.linking.Occurrence;
import org.deadbeat.dsl.source.ModelSource;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.vocabulary.DeclarationKind;
import org.jspecify.annotations.Nullable;

/** Finds the numbers by which a design is tuned: its poles, steps and weights, then constants. */
final class Knobs {
  /** A statement with more numbers than this is data. */
  private static final int MOST_IN_STATEMENT = 16;

  private static final int MOST_KNOBS = 40;

  private final Analysis analysis;
  private final ModelDesign design;
  private final List<Knob> knobs = new ArrayList<>();

  /** The scales of the constants that poles and weights name. */
  private final Map<Symbol, Kind> uses = new LinkedHashMap<>();

  private Knobs(Analysis analysis, ModelDesign design) {
    this.analysis = analysis;
    this.design = design;
  }

  static List<Knob> of(Analysis analysis, ModelDesign design) {
    Knobs found = new Knobs(analysis, design);
    design.needs().forEach(found::addStatements);
    Stream.concat(found.uses.keySet().stream(), design.needs().stream())
        .distinct()
        .forEach(found::addConstant);
    return found.knobs.stream().limit(MOST_KNOBS).map(found::wholeIfNeeded).toList();
  }

  /** The design in the models as a change leaves them. */
  static ModelDesign changed(Analysis analysis, ModelDesign design, Fix change) {
    Analysis after = analysis;
    for (Map.Entry<Path, List<Edit>> file : change.edits().entrySet()) {
      ModelSource source = analysis.file(file.getKey()).orElseThrow().source();
      after =
          after.with(new ModelSource(source.path(), Edit.apply(source.text(), file.getValue())));
    }
    Path path = design.symbol().file();
    int place = analysis.file(path).orElseThrow().designs().indexOf(design);
    return after.file(path).orElseThrow().designs().get(place);
  }

  private void addStatements(Symbol block) {
    boolean weighs =
        block.kind() == DeclarationKind.WEIGHTING || block.kind() == DeclarationKind.NOISE;
    for (Statement statement : Navigation.statements(block, Statement.class).toList()) {
      if (statement instanceof Property matrix && weighs) {
        add(nameOf(block) + "." + matrix.getName(), block, matrix.getValue(), Kind.WEIGHT);
      } else if (statement instanceof PolesGoal goal) {
        add("pole", block, goal.getPoles(), poleScale(goal.getVariable()));
      } else if (statement instanceof PolesObserver observer) {
        add("observer pole", block, observer.getPoles(), poleScale(observer.getVariable()));
      } else if (statement instanceof DeadbeatGoal goal && goal.getSteps() != null) {
        add("steps", block, goal.getSteps(), Kind.PLAIN);
      } else if (statement instanceof MoveStatement move) {
        add("move", block, move.getDistance(), Kind.PLAIN);
        if (move.getSteps() != null) {
          add("move steps", block, move.getSteps(), Kind.PLAIN);
        }
      }
    }
  }

  private String nameOf(Symbol symbol) {
    return Names.seenFrom(design.symbol(), symbol);
  }

  private static Kind poleScale(@Nullable String variable) {
    return "s".equals(variable) ? Kind.PLAIN : Kind.POLE;
  }

  private void addConstant(Symbol symbol) {
    if (symbol.declaration().orElse(null) instanceof Constant constant) {
      Expression size =
          constant.getValue() instanceof Signed signed ? signed.getOperand() : constant.getValue();
      if (size instanceof NumberLiteral
          || (uses.containsKey(symbol) && size instanceof MatrixLiteral)) {
        add(nameOf(symbol), symbol, size, uses.getOrDefault(symbol, Kind.PLAIN));
      }
    }
  }

  private void add(String name, Symbol owner, Expression expression, Kind kind) {
    Place place = Place.of(expression);
    TextRange span = new TextRange(place.offset(), place.length());
    ModelFile file = analysis.file(owner.file()).orElseThrow();
    for (Occurrence named : file.occurrences()) {
      if (span.contains(named.offset()) && named.symbol().kind() == DeclarationKind.CONSTANT) {
        uses.putIfAbsent(named.symbol(), kind);
      }
    }
    List<List<TextRange>> numbers = numbers(file.tokens(), span);
    for (int k = 0; k < numbers.size() && numbers.size() <= MOST_IN_STATEMENT; k++) {
      String text = numbers.get(k).get(0).in(file.source().text());
      // A zero among others is structure.
      if (numbers.size() == 1 || Double.parseDouble(text) != 0 || kind == Kind.POLE) {
        String label = numbers.size() == 1 ? name : name + " " + (k + 1);
        knobs.add(new Knob(label, owner.file(), numbers.get(k), new KnobScale(text, kind)));
      }
    }
  }

  /**
   * All but exponents, sizes and the 1 of a reciprocal. Beside an imaginary number, equal ones are
   * the parts of a pair.
   */
  private static List<List<TextRange>> numbers(Tokens tokens, TextRange span) {
    List<Integer> found =
        IntStream.rangeClosed(tokens.indexAt(span.offset()), tokens.indexAt(span.end() - 1))
            .filter(index -> tokens.kind(index) == TokenKind.NUMBER)
            .filter(index -> !tokens.is(tokens.previous(index), "^") && !isSize(tokens, index))
            .filter(index -> !tokens.is(index, "1") || !tokens.is(tokens.next(index), "/"))
            .boxed()
            .toList();
    boolean pairs = found.stream().anyMatch(index -> isImaginary(tokens.text(index)));
    Map<String, List<TextRange>> groups = new LinkedHashMap<>();
    for (int index : found) {
      String text = tokens.text(index);
      TextRange digits =
          new TextRange(tokens.start(index), text.length() - (isImaginary(text) ? 1 : 0));
      groups.computeIfAbsent(pairs ? text : "#" + index, key -> new ArrayList<>()).add(digits);
    }
    return List.copyOf(groups.values());
  }

  private static boolean isSize(Tokens tokens, int number) {
    int before = tokens.previous(number);
    while (tokens.kind(before) == TokenKind.COMMA || tokens.kind(before) == TokenKind.NUMBER) {
      before = tokens.previous(before);
    }
    return tokens.kind(before) == TokenKind.OPEN_PARENTHESIS
        && Set.of("eye", "ones", "zeros").contains(tokens.text(tokens.previous(before)));
  }

  private static boolean isImaginary(String number) {
    return number.endsWith("i") || number.endsWith("j");
  }

  /** A number is a count if the model has an error with a half added. */
  private Knob wholeIfNeeded(Knob knob) {
    String text = knob.scale().origin();
    boolean count =
        text.chars().allMatch(Character::isDigit)
            && changed(analysis, design, knob.setTo(text + ".5")).problem().isEmpty();
    return count
        ? new Knob(knob.name(), knob.file(), knob.places(), new KnobScale(text, Kind.WHOLE))
        : knob;
  }
}

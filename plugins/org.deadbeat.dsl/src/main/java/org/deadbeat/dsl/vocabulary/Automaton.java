package org.deadbeat.dsl.vocabulary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.deadbeat.dsl.vocabulary.Position.Slot;
import org.deadbeat.dsl.vocabulary.Position.Step;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CompoundElement;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.RuleCall;

/** Makes the positions from the grammar, by Glushkov's construction and then that of subsets. */
public final class Automaton {
  private static final Automaton INSTANCE = new Automaton();

  /** After text that fits nowhere. Nothing follows it but a new statement. */
  public static final Position LOST = INSTANCE.start(new Piece(List.of(), List.of(), true));

  public static final Position BEFORE_DECLARATION = INSTANCE.start("Element");
  public static final Position BEFORE_STATEMENT = INSTANCE.start("Statement");

  /** The steps, by their numbers, with which part of a rule may start and end. */
  private record Piece(List<Integer> first, List<Integer> last, boolean optional) {}

  private final List<Step> steps = new ArrayList<>();
  private final List<List<Integer>> followers = new ArrayList<>();
  private final List<Position> positions = new ArrayList<>();
  private final Map<List<Integer>, Position> bySteps = new HashMap<>();
  private final Map<String, Position> byKeyword = new HashMap<>();

  private Automaton() {}

  public static Position position(short number) {
    return INSTANCE.positions.get(number);
  }

  /** The first place in the grammar where a word is a keyword, if it ever is one. */
  public static Optional<Position> firstUse(String word) {
    return Optional.ofNullable(INSTANCE.byKeyword.get(word));
  }

  /** Every keyword. None is reserved: each can also be a name. */
  public static Set<String> keywords() {
    return Collections.unmodifiableSet(INSTANCE.byKeyword.keySet());
  }

  private Position start(String rule) {
    return start(piece(Rules.named(rule).getAlternatives(), "", List.of()));
  }

  private Position start(Piece whole) {
    Descriptor any = BlockDescriptors.ANY_MATRIX;
    Position start = add(new Step(Slot.MARK, "", Set.of(), any, any), any, true);
    connect(start, whole.first(), whole);
    return start;
  }

  private Position add(Step step, Descriptor descriptor, boolean complete) {
    Position position = new Position(step, descriptor, complete, positions.size());
    positions.add(position);
    if (step.slot() == Slot.KEYWORD) {
      byKeyword.putIfAbsent(step.word(), position);
    }
    return position;
  }

  private void connect(Position from, List<Integer> following, Piece whole) {
    Map<String, List<Integer>> alike = new LinkedHashMap<>();
    for (int number : following) {
      Step step = steps.get(number);
      alike.computeIfAbsent(step.slot() + step.word(), key -> new ArrayList<>()).add(number);
    }
    for (List<Integer> subset : alike.values()) {
      Position to = bySteps.get(subset);
      if (to == null) {
        Step step = steps.get(subset.get(0));
        Descriptor descriptor =
            whole.first().contains(subset.get(0)) ? step.statement() : step.owner();
        to = add(step, descriptor, !Collections.disjoint(subset, whole.last()));
        bySteps.put(subset, to);
        Set<Integer> after = new TreeSet<>();
        subset.forEach(number -> after.addAll(followers.get(number)));
        connect(to, List.copyOf(after), whole);
      }
      from.next.add(to);
    }
  }

  /** The owners are the descriptors of the rules that hold the element, from the outermost. */
  private Piece piece(AbstractElement element, String feature, List<Descriptor> owners) {
    Piece piece = once(element, feature, owners);
    if (GrammarUtil.isMultipleCardinality(element)) {
      link(piece, piece);
    }
    return new Piece(
        piece.first(),
        piece.last(),
        piece.optional() || GrammarUtil.isOptionalCardinality(element));
  }

  private Piece once(AbstractElement element, String feature, List<Descriptor> owners) {
    if (element instanceof CompoundElement compound) {
      Piece whole = new Piece(List.of(), List.of(), element instanceof Group);
      for (AbstractElement part : compound.getElements()) {
        Piece next = piece(part, feature, owners);
        whole = element instanceof Group ? sequence(whole, next) : choice(whole, next);
      }
      return whole;
    } else if (element instanceof Assignment assignment) {
      return piece(assignment.getTerminal(), assignment.getFeature(), owners);
    } else if (element instanceof Keyword keyword) {
      boolean word = Character.isLetter(keyword.getValue().charAt(0));
      return step(word ? Slot.KEYWORD : Slot.MARK, keyword.getValue(), Set.of(), owners);
    } else if (element instanceof CrossReference reference) {
      EClass type = (EClass) reference.getType().getClassifier();
      return step(Slot.REFERENCE, "", DeclarationKind.within(type), owners);
    }
    return element instanceof RuleCall call
        ? call(call.getRule(), feature, owners)
        : new Piece(List.of(), List.of(), true);
  }

  private Piece call(AbstractRule rule, String feature, List<Descriptor> owners) {
    return switch (rule.getName()) {
      case "ID" ->
          step(feature.equals("variable") ? Slot.VARIABLE : Slot.NAME, "", Set.of(), owners);
      case "UNIT" -> step(Slot.UNIT, "", Set.of(), owners);
      case "OPEN_VARIABLE" -> step(Slot.OPEN_VARIABLE, "", Set.of(), owners);
      case "QualifiedName", "ImportedName" -> step(Slot.PATH, "", Set.of(), owners);
      case "Expression" -> step(Slot.VALUE, "", Set.of(), owners);
      case "Body" -> step(Slot.MARK, "{", Set.of(), owners);
      case "UnreadText" -> new Piece(List.of(), List.of(), false);
      default ->
          piece(
              rule.getAlternatives(),
              "",
              join(owners, Vocabulary.ofRule(rule.getName()).stream().toList()));
    };
  }

  private Piece step(Slot slot, String word, Set<DeclarationKind> kinds, List<Descriptor> owners) {
    if (owners.isEmpty()) {
      throw new IllegalStateException("the statement with '" + word + "' has no descriptor");
    }
    List<Integer> number = List.of(steps.size());
    steps.add(new Step(slot, word, kinds, owners.get(owners.size() - 1), owners.get(0)));
    followers.add(new ArrayList<>());
    return new Piece(number, number, false);
  }

  private Piece sequence(Piece left, Piece right) {
    link(left, right);
    return new Piece(
        left.optional() ? join(left.first(), right.first()) : left.first(),
        right.optional() ? join(left.last(), right.last()) : right.last(),
        left.optional() && right.optional());
  }

  private static Piece choice(Piece one, Piece other) {
    return new Piece(
        join(one.first(), other.first()),
        join(one.last(), other.last()),
        one.optional() || other.optional());
  }

  private void link(Piece before, Piece after) {
    before.last().forEach(number -> followers.get(number).addAll(after.first()));
  }

  private static <T> List<T> join(List<T> one, List<T> other) {
    List<T> both = new ArrayList<>(one);
    both.addAll(other);
    return both;
  }
}

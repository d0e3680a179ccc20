package org.deadbeat.dsl.vocabulary;

import java.util.List;
import java.util.stream.Stream;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Method;
import org.deadbeat.dsl.dbc.Property;
import org.eclipse.emf.ecore.EObject;

/**
 * All that is known of a declaration, a statement or a part of one besides its rule in the grammar.
 * Its words, arguments and form are read from that rule. Its block is the list that holds it.
 */
public final class Descriptor {
  private final Class<? extends EObject> type;
  private final String matrix;
  private final String help;
  private final String example;
  private boolean repeats;
  private List<Descriptor> parts = List.of();
  private List<Subject> subjects = List.of();
  private List<String> options = List.of();
  private List<String> rivals = List.of();
  private List<Method> methods = List.of();
  private List<Unit> units = List.of();

  private Descriptor(Class<? extends EObject> type, String matrix, String help, String example) {
    this.type = type;
    this.matrix = matrix;
    this.help = help;
    this.example = example;
  }

  /** Describes the rule that has the name of this class. */
  static Descriptor rule(Class<? extends EObject> type, String help, String example) {
    return new Descriptor(type, "", help, example);
  }

  /** Describes {@code NAME = ...} in a block, which needs no rule of its own. */
  static Descriptor matrix(String name, String help, String value) {
    return new Descriptor(Property.class, name, help, name + " = " + value);
  }

  /** It may stand in a block more than once. */
  Descriptor repeating() {
    repeats = true;
    return this;
  }

  /** The rules with keywords that its rule chooses among, or calls. */
  Descriptor with(Descriptor... rules) {
    parts = List.of(rules);
    return this;
  }

  /** The core's findings on the first subject stand here, and on the others if nowhere else. */
  Descriptor about(Subject... findings) {
    subjects = List.of(findings);
    return this;
  }

  /** The words to propose for the plain name, or the variable, that it takes. */
  Descriptor proposing(List<String> words) {
    options = words;
    return this;
  }

  /** The first words of statements that cannot share a block with it. */
  Descriptor insteadOf(String... words) {
    rivals = List.of(words);
    return this;
  }

  /** It is a goal, with the methods of this one. */
  Descriptor solvedAs(Goal goal) {
    methods = goal.methods();
    return this;
  }

  /** What its UNIT may be. */
  Descriptor in(List<Unit> allowed) {
    units = allowed;
    return this;
  }

  public Class<? extends EObject> type() {
    return type;
  }

  /** The first word, such as {@code goal} or {@code A}. */
  public String word() {
    return isMatrix() ? matrix : Rules.firstWord(Rules.named(type.getSimpleName()));
  }

  /** How it is written, such as {@code perturb SIZES [trials TRIALS]}. */
  public String form() {
    return isMatrix() ? matrix + " = VALUE" : Rules.form(Rules.named(type.getSimpleName()));
  }

  /** One sentence on what it does. */
  public String help() {
    return help;
  }

  public String example() {
    return example;
  }

  public boolean isMatrix() {
    return !matrix.isEmpty();
  }

  public boolean repeats() {
    return repeats;
  }

  public List<Subject> subjects() {
    return subjects;
  }

  public List<String> options() {
    return options;
  }

  public List<Method> methods() {
    return methods;
  }

  public List<Unit> units() {
    return units;
  }

  /** Whether a block can hold only one of the two. */
  public boolean excludes(Descriptor other) {
    return equals(other)
        ? !repeats
        : rivals.contains(other.word()) || other.rivals.contains(word());
  }

  /** Itself and its parts, and theirs. */
  Stream<Descriptor> andParts() {
    return Stream.concat(Stream.of(this), parts.stream().flatMap(Descriptor::andParts));
  }

  @Override
  public String toString() {
    return example;
  }
}

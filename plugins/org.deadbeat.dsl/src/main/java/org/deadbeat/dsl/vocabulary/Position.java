package org.deadbeat.dsl.vocabulary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A place within a declaration's head or a statement: what was just read, and what may follow. The
 * positions are an automaton made from the grammar, in which a whole expression is one step.
 */
public final class Position {
  /** What is read to reach a position. */
  public enum Slot {
    KEYWORD,
    /** Punctuation, such as a comma or {@code <=}. */
    MARK,
    /** The parenthesis of an optional variable, as in {@code poles(s)}. */
    OPEN_VARIABLE,
    VARIABLE,
    UNIT,
    /** A new name, or one of the descriptor's options. */
    NAME,
    /** The name of a declaration. */
    REFERENCE,
    /** The dotted name of a package or an import. */
    PATH,
    VALUE;

    /** Whether any word will do. */
    boolean takesName() {
      return this == VARIABLE || compareTo(NAME) >= 0;
    }
  }

  private final Step step;
  private final Descriptor descriptor;
  private final boolean complete;
  private final short number;
  final List<Position> next = new ArrayList<>();

  Position(Step step, Descriptor descriptor, boolean complete, int number) {
    this.step = step;
    this.descriptor = descriptor;
    this.complete = complete;
    this.number = (short) number;
  }

  public Slot slot() {
    return step.slot();
  }

  /** The text of a keyword or a mark; otherwise empty. */
  public String word() {
    return step.word();
  }

  /** The innermost rule here; at the first word of a statement, the statement. */
  public Descriptor descriptor() {
    return descriptor;
  }

  /** The whole statement or declaration. */
  public Descriptor statement() {
    return step.statement();
  }

  /** What a reference here may name. */
  public Set<DeclarationKind> kinds() {
    return step.kinds();
  }

  /** Whether the statement may end here. */
  public boolean isComplete() {
    return complete;
  }

  /** Its key for {@link Automaton#position}. */
  public short number() {
    return number;
  }

  /** In the order of the grammar. */
  public List<Position> next() {
    return Collections.unmodifiableList(next);
  }

  public Optional<Position> after(Slot slot) {
    return first(one -> one.slot() == slot);
  }

  /** Where this keyword or mark leads. */
  public Optional<Position> after(String word) {
    return first(one -> !word.isEmpty() && one.word().equals(word));
  }

  /** Where a word that is no keyword leads. */
  public Optional<Position> afterName() {
    return first(one -> one.slot().takesName());
  }

  /** The runs of keywords that may follow, such as "robust deadbeat", and where each ends. */
  public Map<String, Position> phrases() {
    Map<String, Position> phrases = new LinkedHashMap<>();
    for (Position one : next) {
      if (one.slot() == Slot.KEYWORD) {
        if (one.complete || one.first(other -> other.slot() != Slot.KEYWORD).isPresent()) {
          phrases.put(one.word(), one);
        }
        if (!one.complete) {
          one.phrases().forEach((rest, end) -> phrases.put(one.word() + " " + rest, end));
        }
      }
    }
    return phrases;
  }

  private Optional<Position> first(Predicate<Position> wanted) {
    for (Position one : next) {
      if (wanted.test(one)) {
        return Optional.of(one);
      }
    }
    return Optional.empty();
  }

  /** One terminal of a rule, in one statement. */
  record Step(
      Slot slot, String word, Set<DeclarationKind> kinds, Descriptor owner, Descriptor statement) {}
}

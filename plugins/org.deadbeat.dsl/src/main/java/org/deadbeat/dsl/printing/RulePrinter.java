package org.deadbeat.dsl.printing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.DbcPackage;
import org.deadbeat.dsl.vocabulary.Rules;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.ParserRule;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.TerminalRule;

/** Writes a declaration or a statement by walking its rule, so a new one needs no code here. */
final class RulePrinter {
  private final EObject object;
  private final ModelPrinter out;

  /** The values of each feature that are still to be written. */
  private final Map<String, Deque<Object>> values = new HashMap<>();

  private boolean blankDue;

  private RulePrinter(EObject object, ModelPrinter out) {
    this.object = object;
    this.out = out;
    for (EStructuralFeature feature : object.eClass().getEAllStructuralFeatures()) {
      if (object.eIsSet(feature) && !feature.equals(DbcPackage.Literals.BLOCK__STATEMENTS)) {
        Object value = object.eGet(feature, false);
        values.put(
            feature.getName(),
            new ArrayDeque<>(value instanceof List<?> list ? list : List.of(value)));
      }
    }
  }

  static void print(EObject object, ModelPrinter out) {
    RulePrinter printer = new RulePrinter(object, out);
    GrammarUtil.allParserRules(Rules.GRAMMAR.getGrammar()).stream()
        .filter(printer::serves)
        .findFirst()
        .ifPresent(rule -> printer.repeat(rule.getAlternatives()));
    if (!printer.blankDue || !printer.values.isEmpty()) {
      out.flaw(object, "fits no rule of the grammar");
    }
  }

  private boolean serves(ParserRule rule) {
    List<String> features =
        GrammarUtil.containedAssignments(rule).stream().map(Assignment::getFeature).toList();
    return !rule.isFragment()
        && rule.getType().getClassifier().equals(object.eClass())
        && features.containsAll(values.keySet());
  }

  private void repeat(AbstractElement element) {
    if (!GrammarUtil.isOptionalCardinality(element) || hasValue(element)) {
      once(element);
    }
    while (GrammarUtil.isMultipleCardinality(element) && hasValue(element)) {
      once(element);
    }
  }

  private void once(AbstractElement element) {
    if (element instanceof Group group) {
      group.getElements().forEach(this::repeat);
    } else if (element instanceof Alternatives choice) {
      List<AbstractElement> all = choice.getElements();
      repeat(all.stream().filter(this::hasValue).findFirst().orElse(all.get(0)));
    } else if (element instanceof Keyword keyword) {
      word(keyword.getValue());
    } else if (element instanceof Assignment assignment) {
      assign(assignment);
    } else if (element instanceof RuleCall call && call.getRule() instanceof TerminalRule) {
      word("(");
    } else if (element instanceof RuleCall && object instanceof Block block) {
      out.body(block);
    }
  }

  private void assign(Assignment assignment) {
    String feature = assignment.getFeature();
    Deque<Object> left = values.getOrDefault(feature, new ArrayDeque<>());
    Object value = left.poll();
    if (left.isEmpty()) {
      values.remove(feature);
    }
    AbstractElement terminal = assignment.getTerminal();
    word("");
    if (terminal instanceof CrossReference) {
      out.reference(object);
    } else if (value instanceof EObject part) {
      out.part(part);
    } else if (value instanceof Boolean && terminal instanceof Keyword flag) {
      out.write(flag.getValue());
    } else {
      out.value(object, feature, (String) value, form(terminal));
    }
  }

  private static Pattern form(AbstractElement terminal) {
    if (terminal instanceof RuleCall call) {
      return call.getRule() instanceof TerminalRule ? ModelPrinter.NAME : ModelPrinter.DOTTED_NAME;
    }
    return Pattern.compile(
        EcoreUtil2.eAllOfType(terminal, Keyword.class).stream()
            .map(word -> Pattern.quote(word.getValue()))
            .collect(Collectors.joining("|")));
  }

  private boolean hasValue(AbstractElement element) {
    return EcoreUtil2.eAllOfType(element, Assignment.class).stream()
        .anyMatch(one -> values.containsKey(one.getFeature()));
  }

  private void word(String text) {
    boolean tight = text.equals(",") || text.equals("(") || text.equals(")");
    out.write(blankDue && !tight ? " " + text : text);
    blankDue = !text.equals("(");
  }
}

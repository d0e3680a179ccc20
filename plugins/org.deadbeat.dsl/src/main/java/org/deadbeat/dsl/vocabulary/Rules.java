package org.deadbeat.dsl.vocabulary;

import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.deadbeat.dsl.dbc.DbcPackage;
import org.deadbeat.dsl.services.DbcGrammarAccess;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Action;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CompoundElement;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.ParserRule;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.TerminalRule;
import org.eclipse.xtext.XtextPackage;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.service.GrammarProvider;

/**
 * The rules of the grammar. They are loaded by hand, because building Xtext's injector would take
 * longer than all the rest of a small build.
 */
public final class Rules {
  public static final DbcGrammarAccess GRAMMAR = grammar();

  private Rules() {}

  public static AbstractRule named(String name) {
    return Objects.requireNonNull(GrammarUtil.findRuleForName(GRAMMAR.getGrammar(), name), name);
  }

  /** The keyword with which a rule starts. */
  static String firstWord(AbstractRule rule) {
    for (EObject part : (Iterable<EObject>) rule::eAllContents) {
      if (part instanceof Keyword keyword) {
        return keyword.getValue();
      } else if (part instanceof RuleCall call && call.getRule() instanceof ParserRule called) {
        return firstWord(called);
      }
    }
    throw new IllegalArgumentException(rule.getName() + " has no keyword");
  }

  /** A rule as a manual writes it: arguments in capitals, and what is optional in brackets. */
  static String form(AbstractRule rule) {
    if (rule.getAlternatives() instanceof Alternatives) {
      return firstWord(rule) + " ...";
    }
    return form(rule.getAlternatives(), "").replaceAll("(?<=\\() | (?=[(),]|\\[[(,])", "");
  }

  private static String form(AbstractElement element, String feature) {
    String text = "";
    if (element instanceof CompoundElement compound) {
      text =
          compound.getElements().stream()
              .map(part -> form(part, feature))
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(element instanceof Group ? " " : "|"));
    } else if (element instanceof Assignment assignment) {
      text = form(assignment.getTerminal(), assignment.getFeature());
    } else if (element instanceof Keyword keyword) {
      text = keyword.getValue();
    } else if (element instanceof RuleCall call && feature.isEmpty()) {
      text = call.getRule() instanceof TerminalRule ? "(" : "{ ... }";
    } else if (element instanceof RuleCall call
        && GrammarUtil.containedAssignments(call.getRule()).stream()
            .anyMatch(assignment -> assignment.getFeature().equals("name"))) {
      text = form(call.getRule().getAlternatives(), "");
    } else if (!(element instanceof Action)) {
      text = feature.toUpperCase(Locale.ROOT);
    }
    if (GrammarUtil.isMultipleCardinality(element)) {
      return "[, ...]";
    }
    return GrammarUtil.isOptionalCardinality(element) ? "[" + text + "]" : text;
  }

  private static DbcGrammarAccess grammar() {
    XtextResourceSet resources = new XtextResourceSet();
    resources
        .getResourceFactoryRegistry()
        .getExtensionToFactoryMap()
        .put("xtextbin", new BinaryGrammarResourceFactoryImpl());
    resources.getPackageRegistry().put(EcorePackage.eNS_URI, EcorePackage.eINSTANCE);
    resources.getPackageRegistry().put(XtextPackage.eNS_URI, XtextPackage.eINSTANCE);
    resources.getPackageRegistry().put(DbcPackage.eNS_URI, DbcPackage.eINSTANCE);
    DbcGrammarAccess access =
        new DbcGrammarAccess(new GrammarProvider("org.deadbeat.dsl.Dbc", () -> resources));
    // Resolved now, the grammar is only read while several threads parse.
    EcoreUtil.resolveAll(access.getGrammar());
    return access;
  }
}

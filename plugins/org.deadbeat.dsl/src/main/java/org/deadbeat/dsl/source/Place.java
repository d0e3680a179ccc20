package org.deadbeat.dsl.source;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Severity;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.values.ValueException;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** A stretch of a document, and the maker of diagnostics about it. */
public record Place(ParsedFile document, int offset, int length) {
  public static Place of(EObject object) {
    INode node = NodeModelUtils.findActualNodeFor(object);
    int offset = node.getOffset();
    return new Place(ParsedFile.of(object), offset, node.getEndOffset() - offset);
  }

  /** The place of the name that an object declares or gives. */
  public static Place ofName(EObject object) {
    return ofFeature(object, object.eClass().getEStructuralFeature("name")).orElseThrow();
  }

  /** The place of a feature's value; absent if it is left out. */
  public static Optional<Place> ofFeature(EObject object, EStructuralFeature feature) {
    return NodeModelUtils.findNodesForFeature(object, feature).stream()
        .findFirst()
        .map(node -> new Place(ParsedFile.of(object), node.getOffset(), node.getLength()));
  }

  public int end() {
    return offset + length;
  }

  public String text() {
    return document.source().text().substring(offset, end());
  }

  public Tokens tokens() {
    return document.parsed().tokens();
  }

  public int line() {
    return document.lines().line(offset) + 1;
  }

  /** The first token here. */
  public Place firstToken() {
    return new Place(document, offset, tokens().end(tokens().indexAt(offset)) - offset);
  }

  /** This place as a message in another document, or the same one, refers to it. */
  public String seenFrom(ParsedFile other) {
    return "line " + line() + (document.equals(other) ? "" : " of " + document.fileName());
  }

  public Diagnostic diagnostic(
      Severity severity, DiagnosticCode code, String message, String remedy) {
    int line = line();
    int column = offset - document.lines().start(line - 1) + 1;
    return new Diagnostic(
        document.path(), line, column, offset, length, severity, code, message, remedy, List.of());
  }

  public Diagnostic diagnostic(Finding finding) {
    return diagnostic(
        finding.severity(), DiagnosticCode.of(finding.code()), finding.message(), finding.remedy());
  }

  public Diagnostic error(DiagnosticCode code, String message, String remedy) {
    return diagnostic(Severity.ERROR, code, message, remedy);
  }

  public Diagnostic warning(DiagnosticCode code, String message, String remedy) {
    return diagnostic(Severity.WARNING, code, message, remedy);
  }

  public Failure failure(DiagnosticCode code, String message, String remedy, String... data) {
    return new Failure(this, error(code, message, remedy).withData(List.of(data)));
  }

  public Failure failure(ValueException problem) {
    return failure(problem.code(), problem.getMessage(), problem.remedy());
  }
}

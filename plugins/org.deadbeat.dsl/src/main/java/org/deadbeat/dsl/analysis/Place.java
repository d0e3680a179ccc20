package org.deadbeat.dsl.analysis;

import java.util.List;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Severity;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.values.ValueException;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** A stretch of a document, and the maker of diagnostics about it. */
record Place(Document document, int offset, int length) {
  static Place of(EObject object) {
    INode node = NodeModelUtils.findActualNodeFor(object);
    int offset = node.getOffset();
    return new Place(Document.of(object), offset, node.getEndOffset() - offset);
  }

  /** The place of the name that an object declares or gives. */
  static Place ofName(EObject object) {
    INode node =
        NodeModelUtils.findNodesForFeature(object, object.eClass().getEStructuralFeature("name"))
            .get(0);
    return new Place(Document.of(object), node.getOffset(), node.getLength());
  }

  int end() {
    return offset + length;
  }

  String text() {
    return document.source().text().substring(offset, end());
  }

  Tokens tokens() {
    return document.parsed().tokens();
  }

  int line() {
    return document.lineOf(offset);
  }

  /** The first token here. */
  Place firstToken() {
    return new Place(document, offset, tokens().end(tokens().indexAt(offset)) - offset);
  }

  /** This place as a message in another document, or the same one, refers to it. */
  String seenFrom(Document other) {
    return "line " + line() + (document.equals(other) ? "" : " of " + document.fileName());
  }

  Diagnostic diagnostic(Severity severity, DiagnosticCode code, String message, String remedy) {
    int line = line();
    int column = offset - document.startOfLine(line) + 1;
    return new Diagnostic(
        document.path(), line, column, offset, length, severity, code, message, remedy, List.of());
  }

  Diagnostic diagnostic(Finding finding) {
    return diagnostic(
        finding.severity(), DiagnosticCode.of(finding.code()), finding.message(), finding.remedy());
  }

  Diagnostic error(DiagnosticCode code, String message, String remedy) {
    return diagnostic(Severity.ERROR, code, message, remedy);
  }

  Diagnostic warning(DiagnosticCode code, String message, String remedy) {
    return diagnostic(Severity.WARNING, code, message, remedy);
  }

  Failure failure(DiagnosticCode code, String message, String remedy, String... data) {
    return new Failure(this, error(code, message, remedy).withData(List.of(data)));
  }

  Failure failure(ValueException problem) {
    return failure(problem.code(), problem.getMessage(), problem.remedy());
  }
}

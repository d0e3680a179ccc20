package org.deadbeat.dsl.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.deadbeat.dsl.source.Diagnostic;

/** A workspace for a test. In a text, '|' marks the cursor. */
final class TestWorkspaces {
  /** A double integrator, whose deadbeat gain is [1 1.5] by hand. */
  static final String CART =
      """
      plant Cart {
        states position, speed
        inputs force
        A = [1 1; 0 1]
        B = [0.5; 1]
      }
      """;

  final Workspace workspace = new Workspace();
  int cursor;
  private String current = "model.dbc";

  static TestWorkspaces of(String text) {
    return new TestWorkspaces().with("model.dbc", text);
  }

  static Path path(String name) {
    return Path.of(name).toAbsolutePath();
  }

  TestWorkspaces with(String name, String text) {
    if (text.contains("|")) {
      current = name;
      cursor = text.indexOf('|');
    }
    workspace.put(path(name), text.replace("|", ""));
    return this;
  }

  /** The file with the cursor. */
  Document document() {
    return workspace.document(path(current));
  }

  String text(String name) {
    return workspace.document(path(name)).text();
  }

  void apply(Map<Path, List<Edit>> edits) {
    edits.forEach(
        (file, list) -> workspace.put(file, Edit.apply(workspace.document(file).text(), list)));
  }

  /** The codes of the errors in all files. */
  List<String> errors() {
    return workspace.files().stream()
        .flatMap(file -> workspace.document(file).diagnostics().stream())
        .filter(Diagnostic::isError)
        .map(each -> each.code().id())
        .toList();
  }
}

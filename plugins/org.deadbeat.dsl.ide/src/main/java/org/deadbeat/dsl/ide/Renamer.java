package org.deadbeat.dsl.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.dsl.linking.Occurrence;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.ModelSource;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.Spelling;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.vocabulary.DeclarationKind;

/**
 * Renames a declaration. It knows no rule of scope: it tries the edits, and refuses them unless
 * every name in every file then means what it meant before.
 */
final class Renamer {
  private final Analysis before;
  private final Symbol symbol;
  private final String name;

  Renamer(Analysis before, Symbol symbol, String name) {
    this.before = before;
    this.symbol = symbol;
    this.name = name;
  }

  static Occurrence target(ModelFile file, int offset) throws RefusedException {
    return Navigation.occurrenceAt(file, offset)
        .orElseThrow(
            () ->
                new RefusedException(
                    "Put the cursor on the name of a declaration, a signal or a package."));
  }

  static RefusedException noName(String text) {
    return new RefusedException(
        Spelling.quote(text) + " is not a name: use letters, digits and '_', and no digit first.");
  }

  Map<Path, List<Edit>> edits() throws RefusedException {
    if (!Names.isSimple(name)) {
      throw noName(name);
    }
    if (name.equals(symbol.name())) {
      return Map.of();
    }
    if (isDuplicate(before, symbol)) {
      throw new RefusedException(
          Spelling.quote(symbol.name()) + " is declared twice, so its uses cannot be told apart.");
    }
    Map<Path, List<Edit>> edits = new TreeMap<>();
    for (Location use : Navigation.references(before, symbol, true)) {
      edits.computeIfAbsent(use.file(), file -> new ArrayList<>()).add(new Edit(use.span(), name));
    }
    Analysis after =
        before.withOnly(before.files().stream().map(file -> edited(file, edits)).toList());
    if (counterpart(after, symbol).filter(renamed -> isDuplicate(after, renamed)).isPresent()) {
      throw new RefusedException("The name " + Spelling.quote(name) + " is taken in this package.");
    }
    for (ModelFile file : before.files()) {
      String text = file.source().text();
      if (text.contains(name) || text.contains(symbol.name())) {
        checkNoneIsHidden(file);
        checkMeanings(file, after);
      }
    }
    return edits;
  }

  static ModelSource edited(ModelFile file, Map<Path, List<Edit>> edits) {
    List<Edit> own = edits.get(file.path());
    return own == null
        ? file.source()
        : new ModelSource(file.path(), Edit.apply(file.source().text(), own));
  }

  /** Of two in one file only the later one is reported, and of two files both. */
  private static boolean isDuplicate(Analysis analysis, Symbol declared) {
    ModelFile file = analysis.file(declared.file()).orElseThrow();
    Set<Integer> reported =
        file.diagnostics().stream()
            .filter(found -> found.code() == DiagnosticCode.DUPLICATE)
            .map(Diagnostic::offset)
            .collect(Collectors.toSet());
    return file.symbols().stream()
        .filter(other -> reported.contains(other.nameOffset()))
        .anyMatch(
            other ->
                (other.kind() == DeclarationKind.DESIGN
                        && declared.kind() == DeclarationKind.DESIGN)
                    ? other.name().equalsIgnoreCase(declared.name())
                    : other.name().equals(declared.name()));
  }

  /** Text that could not be read may use either name, unseen. */
  private void checkNoneIsHidden(ModelFile file) throws RefusedException {
    if (!file.hasSyntaxErrors() || Syntax.isCanDatabase(file.source().text())) {
      return;
    }
    Set<Integer> known =
        file.occurrences().stream().map(Occurrence::offset).collect(Collectors.toSet());
    Tokens tokens = file.tokens();
    for (int index = 0; index < tokens.size(); index++) {
      if ((tokens.is(index, symbol.name()) || tokens.is(index, name))
          && !known.contains(tokens.start(index))
          && tokens.kind(tokens.next(index)) != TokenKind.EQUALS) {
        throw new RefusedException(
            "Mend the syntax of %s first: it hides what %s means on line %s."
                .formatted(
                    file.path().getFileName(),
                    Spelling.quote(tokens.text(index)),
                    lineOf(file, tokens.start(index))));
      }
    }
  }

  /** A rename keeps the number of tokens, so the files are compared token by token. */
  private void checkMeanings(ModelFile file, Analysis after) throws RefusedException {
    ModelFile changed = after.file(file.path()).orElseThrow();
    Map<Integer, List<Object>> old = meanings(file, before);
    Map<Integer, List<Object>> now = meanings(changed, after);
    Tokens tokens = file.tokens();
    for (int index = 0; index < tokens.size(); index++) {
      if (tokens.kind(index) != changed.tokens().kind(index)
          || !Objects.equals(old.get(index), now.get(index))) {
        throw new RefusedException(
            "With the name %s, line %s of %s would mean something else."
                .formatted(
                    Spelling.quote(name),
                    lineOf(file, tokens.start(index)),
                    file.path().getFileName()));
      }
    }
    if (changed.syntaxDiagnostics().size() > file.syntaxDiagnostics().size()) {
      throw new RefusedException(
          "With the name %s, %s could not be read."
              .formatted(Spelling.quote(name), file.path().getFileName()));
    }
  }

  /** For each token that names a declaration, the file and token where that is. */
  private static Map<Integer, List<Object>> meanings(ModelFile file, Analysis analysis) {
    Map<Integer, List<Object>> meanings = new HashMap<>();
    for (Occurrence found : file.occurrences()) {
      meanings
          .computeIfAbsent(file.tokens().indexAt(found.offset()), token -> new ArrayList<>())
          .addAll(List.of(found.symbol().file(), tokenOf(analysis, found.symbol())));
    }
    return meanings;
  }

  private Optional<Symbol> counterpart(Analysis after, Symbol old) {
    int token = tokenOf(before, old);
    return after.file(old.file()).orElseThrow().symbols().stream()
        .filter(other -> tokenOf(after, other) == token)
        .findFirst();
  }

  private static int tokenOf(Analysis analysis, Symbol declared) {
    return analysis.file(declared.file()).orElseThrow().tokens().indexAt(declared.nameOffset());
  }

  private static long lineOf(ModelFile file, int offset) {
    return (file.source().text().substring(0, offset) + ".").lines().count();
  }
}

package org.deadbeat.dsl.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.analysis.ModelFile;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.Spelling;

/**
 * A name that is no declaration of its own, so that the linker does not list its uses: a plant's
 * state, input or disturbance, or a package.
 *
 * @param span where the cursor found it
 * @param qualified whether it may have dots
 */
record UnlinkedName(
    Analysis analysis,
    TextRange span,
    List<Location> declarations,
    List<Location> uses,
    boolean qualified) {

  static Optional<UnlinkedName> at(Analysis analysis, ModelFile file, int offset) {
    return Navigation.occurrenceAt(file, offset).isPresent()
        ? Optional.empty()
        : SignalUses.at(analysis, file, offset).or(() -> PackageUses.at(analysis, file, offset));
  }

  /** By file and then by offset. */
  List<Location> places(boolean withDeclarations) {
    return Stream.concat(withDeclarations ? declarations.stream() : Stream.empty(), uses.stream())
        .sorted(Comparator.comparing(Location::file).thenComparing(at -> at.span().offset()))
        .toList();
  }

  /** Tries the edits, and refuses them if a file gains an error or a name another meaning. */
  Map<Path, List<Edit>> rename(String name) throws RefusedException {
    List<String> parts = qualified ? List.of(name.split("\\.", -1)) : List.of(name);
    if (!parts.stream().allMatch(Names::isSimple)) {
      throw Renamer.noName(name);
    }
    Map<Path, List<Edit>> edits = new TreeMap<>();
    for (Location place : places(true)) {
      edits
          .computeIfAbsent(place.file(), file -> new ArrayList<>())
          .add(new Edit(place.span(), name));
    }
    Location first = declarations.get(0);
    String old = first.span().in(analysis.file(first.file()).orElseThrow().source().text());
    Analysis after =
        analysis.withOnly(
            analysis.files().stream().map(one -> Renamer.edited(one, edits)).toList());
    for (ModelFile file : analysis.files()) {
      String text = file.source().text();
      if (file.hasSyntaxErrors() && text.contains(old) && !Syntax.isCanDatabase(text)) {
        throw new RefusedException(
            "Mend the syntax of %s first: it may hide a use of %s."
                .formatted(file.path().getFileName(), Spelling.quote(old)));
      }
      ModelFile changed = after.file(file.path()).orElseThrow();
      if (!errors(changed).equals(errors(file))
          || !meanings(changed, after).equals(meanings(file, analysis))) {
        throw new RefusedException(
            "With the name %s, %s would mean something else."
                .formatted(Spelling.quote(name), file.path().getFileName()));
      }
    }
    return edits;
  }

  private static List<DiagnosticCode> errors(ModelFile file) {
    return file.diagnostics().stream().filter(Diagnostic::isError).map(Diagnostic::code).toList();
  }

  /** What each name stands for, as its place among all declarations. */
  private static List<Integer> meanings(ModelFile file, Analysis analysis) {
    List<Symbol> all = analysis.symbols();
    return file.occurrences().stream().map(found -> all.indexOf(found.symbol())).toList();
  }
}

package org.deadbeat.dsl.source;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.dbc.Declaration;
import org.deadbeat.dsl.dbc.Element;
import org.deadbeat.dsl.dbc.Import;
import org.deadbeat.dsl.dbc.PackageClause;
import org.deadbeat.dsl.syntax.ParsedText;
import org.deadbeat.dsl.syntax.Section;
import org.deadbeat.dsl.syntax.Spelling;
import org.deadbeat.dsl.vocabulary.DeclarationKind;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** What one source says by itself. It never changes, so successive analyses share it. */
public final class ParsedFile extends AdapterImpl {
  private final ModelSource source;
  private final ParsedText parsed;
  private final LineIndex lines;
  private final List<Symbol> symbols = new ArrayList<>();
  private final List<Import> imports = new ArrayList<>();
  private final List<String> possibleNames = new ArrayList<>();
  private final Set<DeclarationKind> nameless = EnumSet.noneOf(DeclarationKind.class);
  private final List<Diagnostic> diagnostics = new ArrayList<>();

  private String packageName = "";
  private boolean packageKnown = true;
  private boolean importsKnown = true;
  private boolean namesKnown = true;

  public ParsedFile(ModelSource source) {
    this(source, ParsedText.of(source.text()));
  }

  public ParsedFile(ModelSource source, ParsedText parsed) {
    this.source = source;
    this.parsed = parsed;
    lines = new LineIndex(parsed.tokens().source());
    parsed.model().eAdapters().add(this);
    for (var error : parsed.errors()) {
      Place place = new Place(this, error.offset(), error.length());
      diagnostics.add(place.error(error.code(), error.message(), error.remedy()));
    }
    parsed.model().getElements().forEach(this::add);
  }

  public static ParsedFile of(EObject object) {
    return (ParsedFile)
        EcoreUtil.getExistingAdapter(EcoreUtil.getRootContainer(object), ParsedFile.class);
  }

  @Override
  public boolean isAdapterForType(Object type) {
    return ParsedFile.class.equals(type);
  }

  public ModelSource source() {
    return source;
  }

  public Path path() {
    return source.path();
  }

  public String fileName() {
    return Objects.toString(path().getFileName(), "");
  }

  public ParsedText parsed() {
    return parsed;
  }

  public String packageName() {
    return packageName;
  }

  public String qualify(String name) {
    return packageName.isEmpty() ? name : packageName + "." + name;
  }

  /** False if the package clause is in doubt, and so is every qualified name here. */
  public boolean isPackageKnown() {
    return packageKnown;
  }

  /** False if the package or an import is in doubt, and so is what any name here refers to. */
  public boolean isScopeKnown() {
    return packageKnown && importsKnown;
  }

  /** False if unread text may hide a name that is not even among the possible ones. */
  public boolean areNamesKnown() {
    return namesKnown;
  }

  public List<Symbol> symbols() {
    return symbols;
  }

  public List<Import> imports() {
    return imports;
  }

  /** The names that unread text may have been meant to declare. */
  public List<String> possibleNames() {
    return possibleNames;
  }

  /** The kinds of which a declaration here has lost its name, and so may have had any. */
  public Set<DeclarationKind> nameless() {
    return nameless;
  }

  /** What is wrong with the text alone. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** The symbol whose declaration holds an offset. */
  public Optional<Symbol> symbolAt(int offset) {
    return symbols.stream().takeWhile(symbol -> symbol.offset() <= offset).reduce((a, b) -> b);
  }

  LineIndex lines() {
    return lines;
  }

  private void add(Element element) {
    if (element instanceof PackageClause clause) {
      addPackage(clause);
    } else if (element instanceof Import clause) {
      imports.add(clause);
    } else {
      parsed.sectionAt(Place.of(element).offset()).ifPresent(section -> add(element, section));
    }
  }

  private void addPackage(PackageClause clause) {
    if (packageName.isEmpty()) {
      packageName = clause.getName();
    } else if (packageKnown) {
      packageKnown = false;
      String message = "this file is already in package " + Spelling.quote(packageName);
      diagnostics.add(
          Place.of(clause).error(DiagnosticCode.DUPLICATE, message, "Keep one package to a file."));
    }
  }

  private void add(Element element, Section section) {
    Declaration declaration = element instanceof Declaration read ? read : null;
    DeclarationKind.declaredBy(section.keyword())
        .filter(kind -> section.name().isPresent())
        .ifPresent(kind -> symbols.add(new Symbol(this, section, kind, declaration)));
    if (declaration == null) {
      possibleNames.addAll(section.possibleNames());
      DeclarationKind.declaredBy(section.keyword())
          .filter(kind -> section.name().isEmpty())
          .ifPresent(nameless::add);
      namesKnown &= section.declaresOnlyItsName();
      packageKnown &= !section.mayHold("package") && !section.mayBeClause();
      importsKnown &= !section.mayHold("import");
    }
  }
}

package org.deadbeat.dsl.source;

import java.nio.file.Path;
import java.util.Optional;
import org.deadbeat.dsl.dbc.Declaration;
import org.deadbeat.dsl.syntax.Section;
import org.deadbeat.dsl.vocabulary.DeclarationKind;
import org.jspecify.annotations.Nullable;

/** A named declaration. It is the same object for as long as the text of its file is unchanged. */
public final class Symbol {
  private final ParsedFile document;
  private final Section section;
  private final DeclarationKind kind;
  private final String name;
  private final int nameOffset;
  private final @Nullable Declaration declaration;

  Symbol(
      ParsedFile document,
      Section section,
      DeclarationKind kind,
      @Nullable Declaration declaration) {
    this.document = document;
    this.section = section;
    this.kind = kind;
    this.declaration = declaration;
    int token = section.name().orElseThrow();
    name = section.tokens().text(token);
    nameOffset = section.tokens().start(token);
  }

  public DeclarationKind kind() {
    return kind;
  }

  public String name() {
    return name;
  }

  /** Empty if its file has none. */
  public String packageName() {
    return document.packageName();
  }

  public String qualifiedName() {
    return document.qualify(name);
  }

  public Path file() {
    return document.path();
  }

  /** Where the declaration starts. */
  public int offset() {
    return section.offset();
  }

  /** The length of the whole declaration. */
  public int length() {
    return section.length();
  }

  public int nameOffset() {
    return nameOffset;
  }

  /** Its doc comment, as plain lines; empty if it has none. */
  public String comment() {
    return section.comment();
  }

  /** Absent if the declaration has a syntax error. */
  public Optional<Declaration> declaration() {
    return Optional.ofNullable(declaration);
  }

  @Override
  public String toString() {
    return kind.keyword() + " " + qualifiedName();
  }

  public ParsedFile document() {
    return document;
  }

  public Place namePlace() {
    return new Place(document, nameOffset, name.length());
  }

  /** Whether the two have one name and differ in no more than comments and layout. */
  public boolean saysTheSameAs(Symbol other) {
    return equals(other)
        || (qualifiedName().equals(other.qualifiedName())
            && section.essence().equals(other.section.essence()));
  }
}

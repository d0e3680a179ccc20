package org.deadbeat.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.deadbeat.dsl.vocabulary.Vocabulary;

/**
 * The tokens of one declaration, with any stray text after it. It is read whole or not at all.
 *
 * @param tokens those of the file
 * @param first the first token
 * @param last the last token that is not layout
 */
public record Section(Tokens tokens, int first, int last) {
  public static List<Section> of(Tokens tokens) {
    List<Section> sections = new ArrayList<>();
    for (int first = tokens.next(-1); first < tokens.size(); ) {
      int next = tokens.nextDeclaration(first);
      sections.add(new Section(tokens, first, tokens.previous(next)));
      first = next;
    }
    return sections;
  }

  public int offset() {
    return tokens.start(first);
  }

  public int length() {
    return tokens.end(last) - offset();
  }

  /** The first word, such as {@code plant}, which may be misspelt in a section that is unread. */
  public String keyword() {
    return tokens.text(first);
  }

  /** The token of the name after the keyword. */
  public OptionalInt name() {
    int name = tokens.next(first);
    boolean named = name <= last && tokens.kind(name) == TokenKind.NAME;
    boolean preposition =
        (tokens.is(name, "of") || tokens.is(name, "for"))
            && tokens.kind(tokens.next(name)) == TokenKind.NAME;
    return named && !preposition ? OptionalInt.of(name) : OptionalInt.empty();
  }

  /** Whether this may be a package clause, or an import, whose keyword is damaged or lost. */
  public boolean mayBeClause() {
    for (int index = first; index <= last; index++) {
      if (tokens.is(index, "=") || tokens.is(index, "{")) {
        return false;
      }
    }
    return !Vocabulary.DECLARATIONS.contains(keyword());
  }

  /** Whether its head is whole and it holds no other, so that it can declare only its name. */
  public boolean declaresOnlyItsName() {
    int third = tokens.next(tokens.next(first));
    int heads = 0;
    int braces = 0;
    for (int index = first; index <= last; index++) {
      heads += tokens.is(index, "{") || (tokens.is(index, "=") && braces <= 0) ? 1 : 0;
      braces += tokens.is(index, "{") ? 1 : tokens.is(index, "}") ? -1 : 0;
    }
    return heads == 1
        && tokens.kind(first) == TokenKind.KEYWORD
        && name().isPresent()
        && List.of("=", "{", "of", "for").contains(tokens.text(third));
  }

  /** Every name that this section may have been meant to declare. */
  public List<String> possibleNames() {
    List<String> names = new ArrayList<>();
    name().ifPresent(name -> names.add(tokens.text(name)));
    int braces = 0;
    for (int index = first; index <= last; index = tokens.next(index)) {
      TokenKind kind = tokens.kind(index);
      if (kind == TokenKind.OPEN_BRACE || kind == TokenKind.CLOSE_BRACE) {
        braces += kind == TokenKind.OPEN_BRACE ? 1 : -1;
      } else if (kind.isWord() && looksDeclared(index, braces > 0)) {
        names.add(tokens.text(index));
      }
    }
    return names;
  }

  /** Whether a line here starts with this keyword or a misspelling of it, or it stands in one. */
  public boolean mayHold(String keyword) {
    for (int index = first; index <= last; index = tokens.next(index)) {
      boolean held =
          tokens.is(index, keyword)
              || (tokens.kind(index) == TokenKind.NAME
                  && tokens.startsLine(index)
                  && (tokens.text(index).startsWith(keyword)
                      || !Spelling.near(tokens.text(index), List.of(keyword)).isEmpty()));
      if (held) {
        return true;
      }
    }
    return false;
  }

  /** The text of the doc comment before this section, without its frame; empty if it has none. */
  public String comment() {
    for (int index = first - 1; tokens.kind(index).isLayout(); index--) {
      String text = tokens.text(index);
      if (tokens.isDocComment(index)) {
        String inner = text.substring(3, text.length() - 2);
        List<String> lines = inner.lines().map(Section::withoutMargin).toList();
        return String.join("\n", lines).strip();
      }
    }
    return "";
  }

  /** The text with comments and meaningless white space left out: what the section says. */
  public String essence() {
    StringBuilder essence = new StringBuilder();
    for (int index = first; index <= last; index++) {
      TokenKind kind = tokens.kind(index);
      if (kind == TokenKind.GAP || kind == TokenKind.LINE_BREAK) {
        essence.append(kind == TokenKind.GAP ? '\t' : '\n');
      } else if (!kind.isLayout()) {
        essence.append(tokens.source(), tokens.start(index), tokens.end(index)).append(' ');
      }
    }
    return essence.toString();
  }

  private boolean looksDeclared(int index, boolean inBlock) {
    int before = tokens.previous(index);
    int after = tokens.next(index);
    if (tokens.is(before, "of") || tokens.is(before, "for") || tokens.is(before, ".")) {
      return false;
    }
    return tokens.is(before, "const")
        || tokens.is(after, "of")
        || tokens.is(after, "for")
        || tokens.kind(after) == TokenKind.OPEN_BRACE
        || (tokens.kind(after) == TokenKind.EQUALS && !inBlock);
  }

  private static String withoutMargin(String line) {
    String text = line.strip();
    return text.equals("*") || text.startsWith("* ") ? text.substring(1).strip() : text;
  }
}

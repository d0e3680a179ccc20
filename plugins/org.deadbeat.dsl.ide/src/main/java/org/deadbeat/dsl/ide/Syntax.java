package org.deadbeat.dsl.ide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.deadbeat.dsl.syntax.Screening;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.vocabulary.DeclarationKind;

/** What an editor shows of a text without its workspace. It takes linear time, and any text. */
public final class Syntax {
  /** How many characters tell the format of a file. */
  private static final int HEAD = 8192;

  private final Tokens tokens;
  private final List<Phrase> declarations;

  private Syntax(Tokens tokens) {
    this.tokens = tokens;
    this.declarations = Phrase.all(tokens);
  }

  public static Syntax of(String text) {
    return new Syntax(Tokens.of(text));
  }

  /** Whether a text, or the start of one, is a CAN database, which shares the extension. */
  public static boolean isCanDatabase(String text) {
    return Screening.isCanDatabase(text.substring(0, Math.min(text.length(), HEAD)));
  }

  /** The tokens to highlight, ascending. */
  public List<Token> tokens() {
    return Roles.of(tokens, declarations);
  }

  /** The blocks, matrices and comments of several lines, by their start. */
  public List<Fold> folds() {
    List<Fold> folds = new ArrayList<>();
    declarations.forEach(declaration -> foldCode(declaration, folds));
    foldComments(folds);
    folds.sort(Comparator.comparingInt(fold -> fold.span().offset()));
    return folds;
  }

  /** The package and the declarations, each block with its statements. */
  public List<OutlineEntry> outline() {
    return declarations.stream().flatMap(declaration -> symbol(declaration).stream()).toList();
  }

  private void foldCode(Phrase declaration, List<Fold> folds) {
    List<Phrase> parts =
        declaration.statements().isEmpty() ? List.of(declaration) : declaration.statements();
    int close = declaration.find(TokenKind.CLOSE_BRACE).orElse(declaration.last());
    TextRange whole = declaration.span(declaration.first(), close);
    if (!hasLineEnd(whole)) {
      return;
    }
    folds.add(new Fold(whole, false));
    for (Phrase part : parts) {
      // A line can start only one fold.
      if (tokens.startsLine(part.first())
          && part.first() > declaration.first()
          && hasLineEnd(part.span())) {
        folds.add(new Fold(part.span(), false));
      }
    }
  }

  /** Comments that follow each other on lines of their own fold as one. */
  private void foldComments(List<Fold> folds) {
    for (int index = 0; index < tokens.size(); index++) {
      if (tokens.kind(index) == TokenKind.COMMENT && Whitespace.isFirstOnLine(tokens, index)) {
        int start = tokens.start(index);
        for (int next = Whitespace.after(tokens, index);
            tokens.kind(next) == TokenKind.COMMENT
                && Whitespace.lineEndsBefore(tokens, next).size() == 1;
            next = Whitespace.after(tokens, next)) {
          index = next;
        }
        TextRange span = TextRange.between(start, tokens.end(index));
        if (hasLineEnd(span)) {
          folds.add(new Fold(span, true));
        }
      }
    }
  }

  private boolean hasLineEnd(TextRange span) {
    return IntStream.range(span.offset(), span.end())
        .anyMatch(offset -> Tokens.isLineEnd(tokens.source().charAt(offset)));
  }

  private Optional<OutlineEntry> symbol(Phrase declaration) {
    OutlineEntry.Kind kind =
        switch (declaration.keyword()) {
          case "package" -> OutlineEntry.Kind.PACKAGE;
          case "const" -> OutlineEntry.Kind.CONSTANT;
          case "plant" -> OutlineEntry.Kind.PLANT;
          case "output" -> OutlineEntry.Kind.OUTPUT;

          case "design" -> OutlineEntry.Kind.DESIGN;
          default ->
              DeclarationKind.declaredBy(declaration.keyword()).isPresent()
                  ? OutlineEntry.Kind.WEIGHTING
                  : null;
        };
    int name = tokens.next(declaration.first());
    if (kind == null || name > declaration.last() || tokens.kind(name) != TokenKind.NAME) {
      return Optional.empty();
    }
    int end = Names.last(tokens, name);
    return Optional.of(
        new OutlineEntry(
            tokens.joined(name, end),
            kind,
            declaration.excerpt(tokens.next(end), declaration.endOfHeader()),
            declaration.span(),
            declaration.span(name, end),
            declaration.statements().stream().map(this::entry).toList()));
  }

  private OutlineEntry entry(Phrase statement) {
    return new OutlineEntry(
        statement.keyword(),
        OutlineEntry.Kind.STATEMENT,
        statement.excerpt(tokens.next(statement.first()), statement.last()),
        statement.span(),
        statement.span(statement.first(), statement.first()),
        List.of());
  }
}

package org.deadbeat.dsl.syntax;

import java.util.Set;

/**
 * Tells keywords from names, and finds where declarations start.
 *
 * <p>A word is a name wherever a name or a value is due. A whole head, such as "plant" with its
 * name and brace, starts a declaration whatever came before, so a slip never reaches into the next.
 */
final class Keywords {
  private static final Set<String> BEFORE_NAME =
      Set.copyOf(
          Vocabulary.words(
              "package import const plant output weighting design of for sample delay states"
                  + " inputs in within poles lq variance method modulo measure observer track"
                  + " vary perturb trials"));

  private final Tokens tokens;
  private int braces;
  private int brackets;
  private boolean nameDue;
  private boolean afterBlock;
  private String keyword = "";
  private int nextBrace = -1;

  private Keywords(Tokens tokens) {
    this.tokens = tokens;
  }

  static void mark(Tokens tokens) {
    Keywords marker = new Keywords(tokens);
    for (int index = tokens.next(-1); index < tokens.size(); index = tokens.next(index)) {
      if (tokens.kind(index) == TokenKind.NAME) {
        marker.word(index);
      } else {
        marker.punctuation(index);
      }
    }
  }

  /** Whether this parenthesis opens the variable of {@code poles(s)}. */
  static boolean opensVariable(Tokens tokens, int index) {
    int before = tokens.previous(index);
    int name = tokens.next(index);
    return tokens.kind(before) == TokenKind.KEYWORD
        && tokens.is(before, "poles")
        && (tokens.is(name, "s") || tokens.is(name, "z") || tokens.is(name, "d"))
        && tokens.kind(tokens.next(name)) == TokenKind.CLOSE_PARENTHESIS;
  }

  private void word(int index) {
    if (isHead(index) || isNearlyHead(index)) {
      tokens.markDeclaration(index);
      braces = 0;
      brackets = 0;
      nameDue = false;
      afterBlock = isMeantAsBlock(index);
      keyword = "";
    }
    if (nameDue || brackets > 0) {
      nameDue = false;
      return;
    }
    String word = tokens.text(index);
    if (keyword.equals("sample") && Vocabulary.powerOfUnit(word).isPresent()) {
      tokens.change(index, TokenKind.UNIT);
      keyword = "";
    } else if (Vocabulary.KEYWORDS.contains(word)) {
      tokens.change(index, TokenKind.KEYWORD);
      nameDue =
          switch (word) {
            case "output" -> !keyword.equals("goal");
            case "deadbeat" -> keyword.equals("output");
            default -> BEFORE_NAME.contains(word);
          };
      keyword = word;
    }
  }

  private void punctuation(int index) {
    TokenKind kind = tokens.kind(index);
    nameDue = !kind.endsOperand() && kind != TokenKind.SEMICOLON && kind != TokenKind.INVALID;
    switch (kind) {
      case OPEN_PARENTHESIS, OPEN_BRACKET -> brackets++;
      case CLOSE_BRACKET -> brackets = Math.max(0, brackets - 1);
      case CLOSE_PARENTHESIS -> {
        brackets = Math.max(0, brackets - 1);
        int open = tokens.previous(tokens.previous(index));
        int before = tokens.previous(open);
        nameDue =
            opensVariable(tokens, open)
                || (tokens.kind(before) == TokenKind.KEYWORD && tokens.is(before, "invariants"));
      }
      case OPEN_BRACE, CLOSE_BRACE -> {
        braces = Math.max(0, braces + (kind == TokenKind.OPEN_BRACE ? 1 : -1));
        brackets = 0;
        nameDue = false;
        afterBlock = true;
      }
      // The star of "import a.*" is no operator.
      case TIMES -> nameDue = !keyword.equals("import");
      default -> {}
    }
  }

  private boolean isHead(int index) {
    int name = tokens.next(index);
    if (tokens.kind(name) != TokenKind.NAME) {
      return false;
    }
    int third = tokens.next(name);
    return switch (tokens.text(index)) {
      case "package", "import" -> isBetweenDeclarations();
      case "const" -> tokens.kind(third) == TokenKind.EQUALS && startsConstant(index, name);
      case "plant" -> tokens.kind(third) == TokenKind.OPEN_BRACE;
      case "output", "weighting" -> tokens.is(third, "of") && namesPlantOfBlock(third);
      case "design" -> tokens.is(third, "for") && namesPlantOfBlock(third);
      default -> false;
    };
  }

  /** In a block, "const" may be a state's name, or be misplaced: the block goes on if it closes. */
  private boolean startsConstant(int index, int name) {
    if (braces == 0) {
      return true;
    }
    if (nextBrace < index) {
      nextBrace = name;
      while (nextBrace < tokens.size()
          && tokens.kind(nextBrace) != TokenKind.OPEN_BRACE
          && tokens.kind(nextBrace) != TokenKind.CLOSE_BRACE) {
        nextBrace++;
      }
    }
    return tokens.kind(nextBrace) != TokenKind.CLOSE_BRACE;
  }

  private boolean namesPlantOfBlock(int preposition) {
    int index = preposition;
    do {
      int name = tokens.next(index);
      if (tokens.kind(name) != TokenKind.NAME) {
        return false;
      }
      index = tokens.next(name);
    } while (tokens.kind(index) == TokenKind.DOT);
    return tokens.kind(index) == TokenKind.OPEN_BRACE;
  }

  /**
   * A line that is no declaration, but looks meant as one. Other stray text stays with the
   * declaration before it, which it may have been meant to continue.
   */
  private boolean isNearlyHead(int index) {
    if (!isBetweenDeclarations() || !tokens.startsLine(index)) {
      return false;
    }
    String word = tokens.text(index);
    if (Vocabulary.DECLARATIONS.contains(word)) {
      return true;
    }
    int second = tokens.next(index);
    if (tokens.kind(second) == TokenKind.EQUALS) {
      return !afterBlock;
    }
    int third = tokens.next(second);
    return tokens.kind(second) == TokenKind.NAME
        && !tokens.startsLine(second)
        && !Vocabulary.startsStatement(word)
        && (tokens.kind(third) == TokenKind.EQUALS
            || tokens.kind(third) == TokenKind.OPEN_BRACE
            || tokens.is(third, "of")
            || tokens.is(third, "for"));
  }

  /** So that "A = 1" stays with a plant whose opening brace is missing. */
  private boolean isMeantAsBlock(int head) {
    int second = tokens.next(head);
    return !tokens.is(head, "package")
        && !tokens.is(head, "import")
        && tokens.kind(second) != TokenKind.EQUALS
        && tokens.kind(tokens.next(second)) != TokenKind.EQUALS;
  }

  private boolean isBetweenDeclarations() {
    return braces == 0 && brackets == 0 && !nameDue;
  }
}

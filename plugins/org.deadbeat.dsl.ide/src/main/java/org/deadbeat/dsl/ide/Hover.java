package org.deadbeat.dsl.ide;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What to show of the name under the pointer. */
public record Hover(TextRange span, List<Block> blocks) {
  private static final Pattern MARKUP =
      Pattern.compile("[\\\\`*_\\[\\]<>&#|~$]|^[-+=]|(?<=^\\d{1,9})[.)](?= |$)", Pattern.MULTILINE);

  /** How a block is set. */
  public enum Style {
    /** Bold. */
    TITLE,
    /** Prose, which may be wrapped. */
    TEXT,
    /** Columns, which need a font of fixed width. */
    CODE
  }

  /** A paragraph of plain text, with {@code \n} between its lines. */
  public record Block(Style style, String text) {}

  /** The blocks with an empty line between them. */
  public String plainText() {
    return blocks.stream().map(Block::text).collect(Collectors.joining("\n\n"));
  }

  /** The blocks as Markdown, in which the user's text stays text. */
  public String markdown() {
    return blocks.stream().map(Hover::markdown).collect(Collectors.joining("\n\n"));
  }

  private static String markdown(Block block) {
    return switch (block.style()) {
      case TITLE -> "**" + escape(block.text()) + "**";
      case TEXT -> escape(block.text()).replace("\n", "  \n");
      case CODE -> "```text\n" + block.text() + "\n```";
    };
  }

  private static String escape(String text) {
    return MARKUP.matcher(text).replaceAll("\\\\$0");
  }
}

package org.deadbeat.dsl.ide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.deadbeat.dsl.ide.Completion.Kind;
import org.deadbeat.dsl.vocabulary.Descriptor;

/** Collects the completions that start with what has been typed, in either case. */
final class Proposals {
  /** In a template, what the user fills in stands between angle brackets. */
  private static final Pattern FIELD = Pattern.compile("<([^>]*)>");

  private final String text;
  private final TextRange typed;
  private final Set<Completion> found = new LinkedHashSet<>();

  Proposals(String text, TextRange typed) {
    this.text = text;
    this.typed = typed;
  }

  /** Those that match in case too come first, and names of other packages last. */
  List<Completion> list() {
    String prefix = typed.in(text);
    return found.stream()
        .sorted(
            Comparator.comparing((Completion one) -> one.text().endsWith("." + one.label()))
                .thenComparing(one -> !one.label().startsWith(prefix)))
        .toList();
  }

  TextRange typed() {
    return typed;
  }

  void keyword(String words, Descriptor descriptor) {
    add(Kind.KEYWORD, words, descriptor.form(), explanation(descriptor), words);
  }

  void matrix(Descriptor descriptor, String template) {
    add(Kind.PROPERTY, descriptor.word(), "matrix", explanation(descriptor), template);
  }

  private static String explanation(Descriptor descriptor) {
    return descriptor.help() + "\n\n" + descriptor.example();
  }

  void words(Kind kind, String detail, List<String> words) {
    words.forEach(word -> add(kind, word, detail, word));
  }

  void function(String name) {
    String arguments = name.equals("load") ? "(\"<data.csv>\")" : "(<>)";
    add(
        Kind.FUNCTION,
        name,
        "function",
        name + (text.startsWith("(", typed.end()) ? "" : arguments));
  }

  void add(Kind kind, String label, String detail, String template) {
    add(kind, label, detail, "", template);
  }

  private void add(Kind kind, String label, String detail, String help, String template) {
    if (!label.regionMatches(true, 0, text, typed.offset(), typed.length())) {
      return;
    }
    String placed =
        template.contains("\n")
            ? template.replace(
                "\n", Whitespace.lineEndOf(text) + Whitespace.indentAt(text, typed.offset()))
            : template;
    List<TextRange> fields = new ArrayList<>();
    Matcher field = FIELD.matcher(placed);
    while (field.find()) {
      fields.add(new TextRange(field.start() - 2 * fields.size(), field.group(1).length()));
    }
    String more = detail.equals(label) ? "" : detail;
    found.add(new Completion(label, kind, more, help, typed, field.replaceAll("$1"), fields));
  }
}

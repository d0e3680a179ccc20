package org.deadbeat.dsl.ide.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.deadbeat.dsl.ide.Completion;
import org.deadbeat.dsl.ide.Edit;
import org.deadbeat.dsl.ide.Fold;
import org.deadbeat.dsl.ide.OutlineEntry;
import org.deadbeat.dsl.ide.TextRange;
import org.deadbeat.dsl.source.Diagnostic;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Words the services' results as the protocol does, for one text. */
final class Protocol {
  private Protocol() {}

  static org.eclipse.lsp4j.Diagnostic diagnostic(Diagnostic diagnostic, Lines lines) {
    DiagnosticSeverity severity =
        switch (diagnostic.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case NOTE -> DiagnosticSeverity.Information;
        };
    return new org.eclipse.lsp4j.Diagnostic(
        lines.range(TextRange.of(diagnostic)),
        (diagnostic.message() + "\n" + diagnostic.remedy()).strip(),
        severity,
        "dbc",
        diagnostic.code().id());
  }

  static Hover hover(org.deadbeat.dsl.ide.Hover hover, Lines lines, boolean markdown) {
    MarkupContent content =
        markdown
            ? new MarkupContent(MarkupKind.MARKDOWN, hover.markdown())
            : new MarkupContent(MarkupKind.PLAINTEXT, hover.plainText());
    return new Hover(content, lines.range(hover.span()));
  }

  static List<TextEdit> edits(List<Edit> edits, Lines lines) {
    return edits.stream().map(edit -> new TextEdit(lines.range(edit.span()), edit.text())).toList();
  }

  static List<CompletionItem> completions(
      List<Completion> completions, Lines lines, Abilities client) {
    List<CompletionItem> items = new ArrayList<>();
    for (Completion completion : completions) {
      boolean snippet = client.snippets() && !completion.fields().isEmpty();
      String text = snippet ? snippet(completion) : completion.text();
      CompletionItem item = new CompletionItem(completion.label());
      item.setKind(client.known(kind(completion.kind())));
      item.setDetail(completion.detail());
      if (!completion.help().isEmpty()) {
        item.setDocumentation(completion.help());
      }
      item.setSortText(String.format(Locale.ROOT, "%06d", items.size()));
      item.setInsertTextFormat(snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
      item.setTextEdit(Either.forLeft(new TextEdit(lines.range(completion.replaced()), text)));
      items.add(item);
    }
    return items;
  }

  /** Numbers the fields as tab stops. No proposal holds a character that snippets reserve. */
  private static String snippet(Completion completion) {
    List<Edit> stops = new ArrayList<>();
    for (TextRange field : completion.fields()) {
      stops.add(
          new Edit(field, "${" + (stops.size() + 1) + ":" + field.in(completion.text()) + "}"));
    }
    return Edit.apply(completion.text(), stops);
  }

  private static CompletionItemKind kind(Completion.Kind kind) {
    return switch (kind) {
      case KEYWORD -> CompletionItemKind.Keyword;
      case PROPERTY -> CompletionItemKind.Property;
      case OPTION -> CompletionItemKind.EnumMember;
      case FUNCTION -> CompletionItemKind.Function;
      case CONSTANT -> CompletionItemKind.Constant;
      case PLANT -> CompletionItemKind.Class;
      case OUTPUT -> CompletionItemKind.Interface;
      case WEIGHTING -> CompletionItemKind.Struct;
      case PACKAGE -> CompletionItemKind.Module;
      case TEMPLATE -> CompletionItemKind.Snippet;
    };
  }

  static List<FoldingRange> folds(List<Fold> folds, Lines lines) {
    List<FoldingRange> ranges = new ArrayList<>();
    for (Fold fold : folds) {
      FoldingRange range =
          new FoldingRange(lines.line(fold.span().offset()), lines.line(fold.span().end()));
      range.setKind(fold.comment() ? FoldingRangeKind.Comment : FoldingRangeKind.Region);
      ranges.add(range);
    }
    return ranges;
  }

  static DocumentSymbol nested(OutlineEntry symbol, Lines lines, Abilities client) {
    return new DocumentSymbol(
        symbol.name(),
        client.known(kind(symbol.kind())),
        lines.range(symbol.span()),
        lines.range(symbol.nameSpan()),
        symbol.detail(),
        symbol.children().stream().map(child -> nested(child, lines, client)).toList());
  }

  @SuppressWarnings("deprecation") // The only form that a client with no nested symbols reads.
  static SymbolInformation flat(OutlineEntry symbol, String uri, Lines lines, Abilities client) {
    return new SymbolInformation(
        symbol.name(),
        client.known(kind(symbol.kind())),
        new Location(uri, lines.range(symbol.span())));
  }

  private static SymbolKind kind(OutlineEntry.Kind kind) {
    return switch (kind) {
      case PACKAGE -> SymbolKind.Package;
      case CONSTANT -> SymbolKind.Constant;
      case PLANT -> SymbolKind.Class;
      case OUTPUT -> SymbolKind.Interface;
      case WEIGHTING -> SymbolKind.Struct;
      case DESIGN -> SymbolKind.Function;
      case STATEMENT -> SymbolKind.Property;
    };
  }
}

package org.deadbeat.dsl.ide.server;

import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.deadbeat.dsl.ide.Completion;
import org.deadbeat.dsl.ide.DesignResult;
import org.deadbeat.dsl.ide.Document;
import org.deadbeat.dsl.ide.Edit;
import org.deadbeat.dsl.ide.Fix;
import org.deadbeat.dsl.ide.Formatter;
import org.deadbeat.dsl.ide.Link;
import org.deadbeat.dsl.ide.RefusedException;
import org.deadbeat.dsl.ide.Syntax;
import org.deadbeat.dsl.ide.TextRange;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;

/** Answers the requests about one document, each for the text as it was when the request came. */
final class Documents implements TextDocumentService {
  /** Computes an answer from a document and its lines. */
  @FunctionalInterface
  private interface Query<T> {
    T ask(Document document, Lines lines) throws RefusedException;
  }

  private final Session session;
  private final Requests requests;
  private final Lifecycle lifecycle;

  /** Lenses being solved; the next change makes them pointless. Only the reader uses this. */
  private final List<CompletableFuture<CodeLens>> solving = new ArrayList<>();

  Documents(Session session, Requests requests, Lifecycle lifecycle) {
    this.session = session;
    this.requests = requests;
    this.lifecycle = lifecycle;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    session.open(item.getUri(), item.getText(), item.getVersion());
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    VersionedTextDocumentIdentifier id = params.getTextDocument();
    session.change(
        id.getUri(), params.getContentChanges(), Objects.requireNonNullElse(id.getVersion(), 0));
    for (CompletableFuture<CodeLens> lens : solving) {
      lens.completeExceptionally(
          Requests.error(ResponseErrorCode.ContentModified, "The model has changed."));
    }
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    session.close(params.getTextDocument().getUri());
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    // The editor's text is in use already.
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    Abilities client = lifecycle.abilities();
    return answer(
        params.getTextDocument(),
        (document, lines) -> {
          List<Completion> found = document.completions(lines.offset(params.getPosition()));
          return Either.forLeft(Protocol.completions(found, lines, client));
        });
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    boolean markdown = lifecycle.abilities().markdown();
    Document document = session.document(params.getTextDocument().getUri());
    return requests.answerOrNull(
        () -> {
          Lines lines = new Lines(document.text());
          return document
              .hover(lines.offset(params.getPosition()))
              .map(hover -> Protocol.hover(hover, lines, markdown));
        });
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return answer(
        params.getTextDocument(),
        (document, lines) -> {
          Optional<Link> link = document.definition(lines.offset(params.getPosition()));
          return Either.forLeft(locations(document, link.map(Link::target).stream().toList()));
        });
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    boolean declaration = params.getContext() == null || params.getContext().isIncludeDeclaration();
    return answer(
        params.getTextDocument(),
        (document, lines) ->
            locations(
                document, document.references(lines.offset(params.getPosition()), declaration)));
  }

  @Override
  public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(
      DocumentHighlightParams params) {
    return answer(
        params.getTextDocument(),
        (document, lines) ->
            document.references(lines.offset(params.getPosition()), true).stream()
                .filter(place -> place.file().equals(document.file()))
                .map(place -> new DocumentHighlight(lines.range(place.span())))
                .toList());
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return answer(
        params.getTextDocument(),
        (document, lines) ->
            Either3.forFirst(
                lines.range(document.renameTarget(lines.offset(params.getPosition())))));
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return answer(
        params.getTextDocument(),
        (document, lines) ->
            edit(
                document,
                document.rename(lines.offset(params.getPosition()), params.getNewName())));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    List<String> only = params.getContext() == null ? null : params.getContext().getOnly();
    boolean wanted =
        lifecycle.abilities().actionLiterals()
            && (only == null || only.contains(CodeActionKind.QuickFix));
    return answer(
        params.getTextDocument(),
        (document, lines) ->
            wanted ? quickFixes(document, lines, lines.span(params.getRange())) : List.of());
  }

  private List<Either<Command, CodeAction>> quickFixes(
      Document document, Lines lines, TextRange span) {
    List<Either<Command, CodeAction>> actions = new ArrayList<>();
    // Editors ask at the cursor, while users expect the fixes of the whole line.
    TextRange whole =
        TextRange.between(
            lines.content(lines.line(span.offset())).offset(),
            lines.content(lines.line(span.end())).end());
    for (org.deadbeat.dsl.source.Diagnostic diagnostic : document.diagnostics(whole)) {
      for (Fix fix : document.fixes(diagnostic)) {
        CodeAction action = new CodeAction(fix.title());
        action.setKind(CodeActionKind.QuickFix);
        action.setDiagnostics(List.of(Protocol.diagnostic(diagnostic, lines)));
        action.setEdit(edit(document, fix.edits()));
        actions.add(Either.forRight(action));
      }
    }
    return actions;
  }

  @Override
  public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
    String uri = params.getTextDocument().getUri();
    return answer(
        params.getTextDocument(),
        (document, lines) ->
            document.designs().stream()
                .map(header -> new CodeLens(lines.range(header.span()), null, uri))
                .toList());
  }

  @Override
  public CompletableFuture<CodeLens> resolveCodeLens(CodeLens lens) {
    if (!(lens.getData() instanceof JsonPrimitive uri)) {
      throw Requests.error(ResponseErrorCode.InvalidParams, "The lens is not of this server.");
    }
    CompletableFuture<CodeLens> answer =
        answer(
            new TextDocumentIdentifier(uri.getAsString()),
            (document, lines) -> {
              int offset = lines.offset(lens.getRange().getStart());
              String title = document.designAt(offset).map(DesignResult::summary).orElse("");
              return new CodeLens(lens.getRange(), new Command(title, ""), uri);
            });
    solving.removeIf(Future::isDone);
    solving.add(answer);
    return answer;
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return answer(
        params.getTextDocument(),
        (document, lines) -> Protocol.edits(Formatter.edits(document.text()), lines));
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return answer(
        params.getTextDocument(),
        (document, lines) -> Protocol.folds(Syntax.of(document.text()).folds(), lines));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    Abilities client = lifecycle.abilities();
    String uri = params.getTextDocument().getUri();
    return answer(
        params.getTextDocument(),
        (document, lines) ->
            Syntax.of(document.text()).outline().stream()
                .<Either<SymbolInformation, DocumentSymbol>>map(
                    symbol ->
                        client.nestedSymbols()
                            ? Either.forRight(Protocol.nested(symbol, lines, client))
                            : Either.forLeft(Protocol.flat(symbol, uri, lines, client)))
                .toList());
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return answer(params.getTextDocument(), (document, lines) -> Highlighting.of(document.text()));
  }

  private <T> CompletableFuture<T> answer(TextDocumentIdentifier id, Query<T> query) {
    lifecycle.checkRunning();
    Document document = session.document(id.getUri());
    return requests.answer(() -> query.ask(document, new Lines(document.text())));
  }

  private List<Location> locations(Document from, List<org.deadbeat.dsl.ide.Location> places) {
    Map<Path, Lines> lines = new HashMap<>();
    List<Location> locations = new ArrayList<>();
    for (org.deadbeat.dsl.ide.Location place : places) {
      Lines there = lines.computeIfAbsent(place.file(), file -> new Lines(from.other(file).text()));
      locations.add(new Location(session.uri(place.file()), there.range(place.span())));
    }
    return locations;
  }

  private WorkspaceEdit edit(Document from, Map<Path, List<Edit>> edits) {
    Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
    edits.forEach(
        (file, list) ->
            changes.put(
                session.uri(file), Protocol.edits(list, new Lines(from.other(file).text()))));
    return new WorkspaceEdit(changes);
  }
}

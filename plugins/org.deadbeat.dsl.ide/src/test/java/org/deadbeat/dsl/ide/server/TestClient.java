package org.deadbeat.dsl.ide.server;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionKindCapabilities;
import org.eclipse.lsp4j.CodeActionLiteralSupportCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionItemKindCapabilities;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameCapabilities;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.SymbolKindCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** A real LSP4J client. */
final class TestClient implements LanguageClient, AutoCloseable {
  final BlockingQueue<RegistrationParams> registrations = new LinkedBlockingQueue<>();
  final LanguageServer server;
  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final ExecutorService threads = Executors.newCachedThreadPool(Requests::daemon);
  private final OutputStream toServer;
  private int version;

  TestClient(InputStream fromServer, OutputStream toServer) {
    this.toServer = toServer;
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(this, fromServer, toServer, threads, Function.identity());
    server = launcher.getRemoteProxy();
    launcher.startListening();
  }

  static String uri(Path file) {
    return file.toUri().toString();
  }

  static WorkspaceFolder folder(Path folder) {
    return new WorkspaceFolder(uri(folder), "folder");
  }

  /** A client that can do everything that the server can make use of. */
  static ClientCapabilities modern() {
    TextDocumentClientCapabilities text = new TextDocumentClientCapabilities();
    text.setHover(new HoverCapabilities(List.of(MarkupKind.MARKDOWN), false));
    text.setCompletion(new CompletionCapabilities(new CompletionItemCapabilities(true)));
    text.setDocumentSymbol(new DocumentSymbolCapabilities());
    text.getDocumentSymbol().setHierarchicalDocumentSymbolSupport(true);
    text.getDocumentSymbol()
        .setSymbolKind(new SymbolKindCapabilities(List.of(SymbolKind.values())));
    text.getCompletion()
        .setCompletionItemKind(
            new CompletionItemKindCapabilities(List.of(CompletionItemKind.values())));
    text.setRename(new RenameCapabilities(true, false));
    var kinds = new CodeActionKindCapabilities(List.of(CodeActionKind.QuickFix));
    text.setCodeAction(
        new CodeActionCapabilities(new CodeActionLiteralSupportCapabilities(kinds), false));
    WorkspaceClientCapabilities workspace = new WorkspaceClientCapabilities();
    workspace.setDidChangeWatchedFiles(new DidChangeWatchedFilesCapabilities(true));
    return new ClientCapabilities(workspace, text, null);
  }

  ServerCapabilities start(ClientCapabilities capabilities, Path... folders) {
    InitializeParams params = new InitializeParams();
    params.setCapabilities(capabilities);
    params.setWorkspaceFolders(Stream.of(folders).map(TestClient::folder).toList());
    ServerCapabilities offered = server.initialize(params).join().getCapabilities();
    server.initialized(new InitializedParams());
    return offered;
  }

  TextDocumentService text() {
    return server.getTextDocumentService();
  }

  TextDocumentIdentifier open(String uri, String content) {
    text()
        .didOpen(
            new DidOpenTextDocumentParams(new TextDocumentItem(uri, "dbc", ++version, content)));
    return new TextDocumentIdentifier(uri);
  }

  void type(TextDocumentIdentifier file, Range range, String typed) {
    text()
        .didChange(
            new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(file.getUri(), ++version),
                List.of(new TextDocumentContentChangeEvent(range, typed))));
  }

  /** Waits until the file is reported with just these codes. */
  List<Diagnostic> await(TextDocumentIdentifier file, String... codes) throws InterruptedException {
    List<PublishDiagnosticsParams> passed = new ArrayList<>();
    for (var next = published.poll(30, TimeUnit.SECONDS);
        next != null;
        next = published.poll(30, TimeUnit.SECONDS)) {
      List<String> found = next.getDiagnostics().stream().map(d -> d.getCode().getLeft()).toList();
      if (next.getUri().equals(file.getUri()) && found.equals(List.of(codes))) {
        return next.getDiagnostics();
      }
      passed.add(next);
    }
    throw new AssertionError("no report of " + List.of(codes) + " among " + passed);
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    published.add(diagnostics);
  }

  @Override
  public CompletableFuture<Void> registerCapability(RegistrationParams params) {
    registrations.add(params);
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void telemetryEvent(Object object) {}

  @Override
  public void showMessage(MessageParams message) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void logMessage(MessageParams message) {}

  @Override
  public void close() throws IOException {
    toServer.close();
    threads.shutdown();
  }
}

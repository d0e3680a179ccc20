package org.deadbeat.dsl.ide.server;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.PositionEncodingKind;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WatchKind;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersChangeEvent;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** Takes the server from {@code initialize} to {@code exit}, and follows the client's folders. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the client's replies.
final class Lifecycle implements LanguageServer, AutoCloseable {
  private static final long LEAST_POLL_MILLIS = 1000;

  /** Looking at the disk takes at most one part in this many of the time. */
  private static final long POLL_SHARE = 50;

  private final Requests requests = new Requests();
  private final Session session = new Session(this::publish);
  private final Documents documents = new Documents(session, requests, this);
  private final ScheduledExecutorService disk =
      Executors.newSingleThreadScheduledExecutor(Requests::daemon);
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private volatile @Nullable LanguageClient client;
  private volatile @Nullable Abilities abilities;
  private volatile boolean shutDown;

  void connect(LanguageClient remote) {
    client = remote;
  }

  int awaitExit() {
    return exitCode.join();
  }

  private LanguageClient client() {
    return Objects.requireNonNull(client);
  }

  /** Throws unless the server is between {@code initialize} and {@code shutdown}. */
  void checkRunning() {
    if (abilities == null) {
      throw Requests.error(ResponseErrorCode.ServerNotInitialized, "Send 'initialize' first.");
    }
    if (shutDown) {
      throw Requests.error(ResponseErrorCode.InvalidRequest, "The server has been shut down.");
    }
  }

  Abilities abilities() {
    checkRunning();
    return Objects.requireNonNull(abilities);
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    abilities = Abilities.of(params.getCapabilities());
    session.changeFolders(folders(params), List.of());
    return CompletableFuture.completedFuture(
        new InitializeResult(capabilities(abilities()), new ServerInfo("dbc")));
  }

  @SuppressWarnings("deprecation") // Clients with no workspace folders still send a root.
  private static List<String> folders(InitializeParams params) {
    return params.getWorkspaceFolders() != null
        ? uris(params.getWorkspaceFolders())
        : Stream.ofNullable(params.getRootUri()).toList();
  }

  private static List<String> uris(List<WorkspaceFolder> folders) {
    return folders.stream().map(WorkspaceFolder::getUri).toList();
  }

  private static ServerCapabilities capabilities(Abilities client) {
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    ServerCapabilities offered = new ServerCapabilities();
    offered.setPositionEncoding(PositionEncodingKind.UTF16);
    offered.setTextDocumentSync(sync);
    offered.setWorkspace(new WorkspaceServerCapabilities(folders));
    offered.setCompletionProvider(new CompletionOptions(false, List.of(".")));
    offered.setHoverProvider(true);
    offered.setDefinitionProvider(true);
    offered.setReferencesProvider(true);
    offered.setDocumentHighlightProvider(true);
    offered.setRenameProvider(
        client.preparesRename() ? Either.forRight(new RenameOptions(true)) : Either.forLeft(true));
    if (client.actionLiterals()) {
      offered.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
    }
    offered.setCodeLensProvider(new CodeLensOptions(true));
    offered.setDocumentFormattingProvider(true);
    offered.setFoldingRangeProvider(true);
    offered.setDocumentSymbolProvider(true);
    offered.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(Highlighting.legend(), true));
    return offered;
  }

  @Override
  public void initialized(InitializedParams params) {
    boolean watches = abilities().watchesFiles();
    if (watches) {
      // Deleting or moving a folder is reported for the folder alone, so that is watched too.
      List<FileSystemWatcher> watchers =
          List.of(
              new FileSystemWatcher(Either.forLeft("**/*.dbc")),
              new FileSystemWatcher(Either.forLeft("**/*"), WatchKind.Create | WatchKind.Delete));
      Registration registration =
          new Registration(
              "models",
              "workspace/didChangeWatchedFiles",
              new DidChangeWatchedFilesRegistrationOptions(watchers));
      client().registerCapability(new RegistrationParams(List.of(registration)));
    }
    disk.execute(() -> poll(watches));
  }

  private void poll(boolean clientWatchesRoots) {
    long start = System.nanoTime();
    session.refresh(clientWatchesRoots);
    long took = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    disk.schedule(
        () -> poll(clientWatchesRoots),
        Math.max(LEAST_POLL_MILLIS, POLL_SHARE * took),
        TimeUnit.MILLISECONDS);
  }

  private void publish(PublishDiagnosticsParams diagnostics) {
    Abilities known = abilities;
    if (known != null && !shutDown) {
      client().publishDiagnostics(diagnostics);
      // A lens may depend on another file, which the client cannot know.
      if (known.refreshesLenses()) {
        client().refreshCodeLenses();
      }
    }
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // Nothing is traced.
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return new FolderEvents();
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    exitCode.complete(shutDown ? 0 : 1);
  }

  @Override
  public void close() {
    disk.shutdownNow();
    requests.close();
    session.close();
  }

  private final class FolderEvents implements WorkspaceService {
    @Override
    public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
      WorkspaceFoldersChangeEvent event = params.getEvent();
      session.changeFolders(uris(event.getAdded()), uris(event.getRemoved()));
    }

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
      session.changedOnDisk(params.getChanges().stream().map(FileEvent::getUri).toList());
    }

    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams params) {
      // There are no settings.
    }
  }
}

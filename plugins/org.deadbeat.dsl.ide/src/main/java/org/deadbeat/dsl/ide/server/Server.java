package org.deadbeat.dsl.ide.server;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;

/** Runs the language server. */
public final class Server {
  private Server() {}

  /**
   * Serves one client until it says {@code exit} or its input ends. Neither stream is closed.
   *
   * @return the process's exit code: 0 if the client asked for a shutdown first, else 1
   */
  public static int run(InputStream in, OutputStream out) {
    return run(in, out, Optional.empty());
  }

  /** The same, and ends with the client's process too, whose children may keep the input open. */
  @SuppressWarnings("FutureReturnValueIgnored") // Both ends are seen through exit.
  public static int run(InputStream in, OutputStream out, Optional<ProcessHandle> client) {
    ExecutorService reader = Executors.newSingleThreadExecutor(Requests::daemon);
    try (Outbox outbox = new Outbox();
        Lifecycle server = new Lifecycle()) {
      Launcher<LanguageClient> launcher =
          new LSPLauncher.Builder<LanguageClient>()
              .setLocalService(server)
              .setRemoteInterface(LanguageClient.class)
              .setInput(in)
              .setOutput(out)
              .setExecutorService(reader)
              .wrapMessages(outbox::wrap)
              .create();
      server.connect(launcher.getRemoteProxy());
      launcher.startListening();
      // The reader has one thread, so this runs when the input has ended.
      reader.execute(server::exit);
      client.ifPresent(process -> process.onExit().thenRun(server::exit));
      return server.awaitExit();
    } finally {
      reader.shutdown();
    }
  }
}

package org.deadbeat.dsl.ide.server;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a server on a thread, a client joined to it by pipes, and a folder. */
@Timeout(90)
abstract class Connected {
  static final String CART = "plant Cart { A = [1 1; 0 1] B = [0.5; 1] }\n";
  static final String LOOP = "design Loop for Cart { goal deadbeat }\n";

  @TempDir Path root;
  TestClient editor;
  CompletableFuture<Integer> exitCode;

  static Range range(int line, int start, int end) {
    return new Range(new Position(line, start), new Position(line, end));
  }

  @BeforeEach
  void connect() throws IOException {
    Pipe up = Pipe.open();
    Pipe down = Pipe.open();
    OutputStream answers = Channels.newOutputStream(down.sink());
    exitCode =
        CompletableFuture.supplyAsync(
            () -> Server.run(Channels.newInputStream(up.source()), answers),
            work -> Requests.daemon(work).start());
    editor =
        new TestClient(Channels.newInputStream(down.source()), Channels.newOutputStream(up.sink()));
  }

  @AfterEach
  void disconnect() throws IOException {
    editor.close();
    exitCode.join();
  }

  TextDocumentIdentifier open(String name, String text) {
    return editor.open(TestClient.uri(root.resolve(name)), text);
  }

  Path write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), text);
  }
}

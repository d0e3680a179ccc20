package org.deadbeat.dsl.ide.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.junit.jupiter.api.Test;

class LifecycleTest extends Connected {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String ENDLESS =
      "design D for P { goal deadbeat perturb [0.1] trials 100000 }\n"
          + "plant P { A = 0.5*eye(30) B = eye(30) }\n";

  /** The server in a process of its own. */
  public static final class Main {
    private Main() {}

    public static void main(String[] arguments) {
      System.exit(Server.run(System.in, System.out));
    }
  }

  private static int errorCode(CompletableFuture<?> answer) {
    Throwable failure = answer.handle((result, thrown) -> thrown).join();
    return ((ResponseErrorException) failure).getResponseError().getCode();
  }

  @Test
  void takesRequestsOnlyBetweenInitializeAndShutdown() {
    var request =
        new CodeLensParams(new TextDocumentIdentifier(TestClient.uri(root.resolve("a.dbc"))));
    assertThat(errorCode(editor.text().codeLens(request)))
        .isEqualTo(ResponseErrorCode.ServerNotInitialized.getValue());
    editor.start(TestClient.modern(), root);
    assertThat(editor.text().codeLens(request).join()).isEmpty();
    editor.server.shutdown().join();
    assertThat(errorCode(editor.text().codeLens(request)))
        .isEqualTo(ResponseErrorCode.InvalidRequest.getValue());
    editor.server.exit();
    assertThat(exitCode.join()).isZero();
  }

  @Test
  void endsWhenTheClientVanishes() throws IOException {
    editor.start(new ClientCapabilities(), root);
    editor.close();
    assertThat(exitCode.join()).isOne();
  }

  @Test
  void endsWithTheClientsProcessThoughTheInputStaysOpen() throws IOException {
    Process client = new ProcessBuilder(JAVA, "-version").start();
    Pipe input = Pipe.open();
    try (var unused = input.sink()) {
      var in = Channels.newInputStream(input.source());
      assertThat(Server.run(in, OutputStream.nullOutputStream(), Optional.of(client.toHandle())))
          .isOne();
    }
  }

  @Test
  void goesOnAnsweringDuringLongWorkWhichAChangeEnds() throws InterruptedException {
    editor.start(TestClient.modern(), root);
    var file = open("a.dbc", ENDLESS);
    CodeLens lens = editor.text().codeLens(new CodeLensParams(file)).join().get(0);
    CompletableFuture<CodeLens> solving = editor.text().resolveCodeLens(lens);
    editor.text().hover(new HoverParams(file, new Position(0, 7))).cancel(true);
    assertThat(editor.text().documentSymbol(new DocumentSymbolParams(file)).join()).hasSize(2);
    editor.type(file, range(0, 31, 58), "require gain <= 0.1");
    assertThat(errorCode(solving)).isEqualTo(ResponseErrorCode.ContentModified.getValue());
    editor.await(file, "requirement");
  }

  @Test
  void cancellingAnAnswerInterruptsItsWork() throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
    try (Requests requests = new Requests()) {
      CompletableFuture<Boolean> answer =
          requests.answer(
              () -> {
                started.countDown();
                try {
                  return new CountDownLatch(1).await(1, TimeUnit.MINUTES);
                } catch (InterruptedException expected) {
                  return interrupted.complete(true);
                }
              });
      started.await();
      answer.cancel(true);
      assertThat(interrupted.join()).isTrue();
    }
  }

  @Test
  void servesAsAProcess() throws IOException, InterruptedException {
    Path errors = root.resolve("errors.txt");
    Process process =
        new ProcessBuilder(JAVA, "-cp", System.getProperty("java.class.path"), Main.class.getName())
            .redirectError(errors.toFile())
            .start();
    try (TestClient client = new TestClient(process.getInputStream(), process.getOutputStream())) {
      client.start(TestClient.modern(), root);
      var file =
          client.open(TestClient.uri(root.resolve("a.dbc")), CART + LOOP + "const x = größe");
      assertThat(client.await(file, "unresolved").get(0).getMessage().getLeft()).contains("größe");
      client.server.shutdown().join();
      client.server.exit();
      assertThat(process.waitFor()).isZero();
      assertThat(Files.readAllLines(errors)).allMatch(line -> line.startsWith("Picked up "));
    } finally {
      process.destroyForcibly();
    }
  }
}

package org.deadbeat.dsl.ide.server;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.deadbeat.dsl.ide.RefusedException;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/** Answers requests off the thread that reads them. Cancelling an answer interrupts its work. */
final class Requests implements AutoCloseable {
  /** Computes an answer. */
  @FunctionalInterface
  interface Work<T> {
    T run() throws RefusedException;
  }

  private final ExecutorService threads = Executors.newCachedThreadPool(Requests::daemon);

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "dbc language server");
    thread.setDaemon(true);
    return thread;
  }

  static ResponseErrorException error(ResponseErrorCode code, @Nullable String message) {
    return new ResponseErrorException(new ResponseError(code, String.valueOf(message), null));
  }

  <T> CompletableFuture<T> answer(Work<T> work) {
    return answerOrNull(() -> Optional.of(work.run()));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The caller has the answer itself.
  <T> CompletableFuture<T> answerOrNull(Work<Optional<T>> work) {
    CompletableFuture<T> answer = new CompletableFuture<>();
    Future<?> running = threads.submit(() -> complete(answer, work));
    answer.whenComplete(
        (result, failure) -> {
          if (failure != null) {
            running.cancel(true);
          }
        });
    return answer;
  }

  private static <T> void complete(CompletableFuture<T> answer, Work<Optional<T>> work) {
    try {
      answer.complete(work.run().orElse(null));
    } catch (RefusedException refusal) {
      answer.completeExceptionally(error(ResponseErrorCode.RequestFailed, refusal.getMessage()));
    } catch (RuntimeException | VirtualMachineError failure) {
      answer.completeExceptionally(failure);
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}

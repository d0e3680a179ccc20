package org.deadbeat.dsl.ide.server;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;

/**
 * Writes all messages on one thread that nothing interrupts. Work is cancelled by interrupts, and
 * one that came in the middle of writing could close the stream or cut a message short.
 */
final class Outbox implements AutoCloseable {
  private final ExecutorService writer =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          Requests::daemon,
          new ThreadPoolExecutor.DiscardPolicy());

  /** LSP4J offers the consumers of both directions; the incoming one is left as it is. */
  MessageConsumer wrap(MessageConsumer consumer) {
    return consumer instanceof StreamMessageConsumer
        ? message -> writer.execute(() -> write(consumer, message))
        : consumer;
  }

  private void write(MessageConsumer consumer, Message message) {
    try {
      consumer.consume(message);
    } catch (JsonRpcException clientIsGone) {
      writer.shutdownNow();
    }
  }

  /** Gives what is queued a moment to be written. */
  @Override
  public void close() {
    writer.shutdown();
    try {
      writer.awaitTermination(2, TimeUnit.SECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}

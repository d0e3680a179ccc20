package org.deadbeat.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Runs the command on the streams of this process. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Streams streams =
        new Streams(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            charset(),
            Boolean.getBoolean("dbc.terminal"));
    // Standard output belongs to the command: a library's chatter would break the language server.
    System.setOut(System.err);
    Thread command = Thread.currentThread();
    CountDownLatch finished = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cancel(command, finished)));
    int status = Dbc.run(streams, args);
    finished.countDown();
    System.exit(status);
  }

  /** Gives a build that is stopped by Ctrl-C the time to take its temporary files away. */
  private static void cancel(Thread command, CountDownLatch finished) {
    command.interrupt();
    try {
      finished.await(3, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The terminal's character set; UTF-8 where the locale names none but ASCII. */
  private static Charset charset() {
    String console =
        System.getProperty("stderr.encoding", System.getProperty("sun.stderr.encoding"));
    try {
      Charset charset =
          Charset.forName(console != null ? console : System.getProperty("native.encoding"));
      return charset.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : charset;
    } catch (IllegalArgumentException unknown) {
      return StandardCharsets.UTF_8;
    }
  }
}

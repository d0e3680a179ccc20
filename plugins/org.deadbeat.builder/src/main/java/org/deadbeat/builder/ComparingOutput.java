package org.deadbeat.builder;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Compares what it is given with an existing file, and starts a fresh file only at the first
 * difference. So unchanged output needs no write access, and no file is ever held in memory.
 */
final class ComparingOutput extends OutputStream {
  private final Digest digest = new Digest();
  private final Path existing;
  private final Path fresh;
  private final @Nullable InputStream old;
  private @Nullable OutputStream out;
  private long matched;

  ComparingOutput(Path existing, Path fresh) throws IOException {
    this.existing = existing;
    this.fresh = fresh;
    boolean comparable = Files.isRegularFile(existing) && Files.isReadable(existing);
    this.old = comparable ? Files.newInputStream(existing) : null;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    Workers.checkCancelled();
    digest.write(bytes, offset, length);
    if (out == null && old != null) {
      byte[] before = old.readNBytes(length);
      if (Arrays.equals(before, 0, before.length, bytes, offset, offset + length)) {
        matched += length;
        return;
      }
    }
    diverge().write(bytes, offset, length);
  }

  /** Ends the content, and tells whether it differs, in which case the fresh file holds it all. */
  boolean finishChanged() throws IOException {
    if (out == null && old != null && old.read() < 0) {
      return false;
    }
    diverge().close();
    PosixFileAttributeView view = Files.getFileAttributeView(fresh, PosixFileAttributeView.class);
    if (old != null && view != null) {
      var permissions = Files.getPosixFilePermissions(existing);
      if (!permissions.equals(view.readAttributes().permissions())) {
        view.setPermissions(permissions);
      }
    }
    return true;
  }

  String digest() {
    return digest.text();
  }

  private OutputStream diverge() throws IOException {
    if (out != null) {
      return out;
    }
    Path folder = fresh.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    OutputStream started = Files.newOutputStream(fresh, StandardOpenOption.CREATE_NEW);
    out = started;
    if (matched > 0) {
      try (InputStream same = Files.newInputStream(existing)) {
        for (long left = matched; left > 0; left -= 1 << 16) {
          started.write(same.readNBytes((int) Math.min(left, 1 << 16)));
        }
      }
    }
    return started;
  }

  @Override
  public void close() throws IOException {
    try (InputStream unused = old) {
      if (out != null) {
        out.close();
      }
    }
  }
}

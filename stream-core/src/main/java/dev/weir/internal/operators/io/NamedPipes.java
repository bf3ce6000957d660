package dev.weir.internal.operators.io;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.weir.internal.util.Log;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Opening a named pipe waits until its other end is open, and no interrupt ends that. Opening both
 * ends for a moment does. Any thread may call.
 */
public final class NamedPipes {
  // From stat(2).
  private static final int S_IFMT = 0xF000;
  private static final int S_IFIFO = 0x1000;

  /** The real path of the pipe that each thread waits for. Guarded by itself. */
  private static final Map<Thread, Path> WAITING = new HashMap<>();

  private NamedPipes() {}

  /** Opens any file; if it is a named pipe, in a way that can be {@linkplain #release ended}. */
  public static SeekableByteChannel open(Path path, Set<OpenOption> options) throws IOException {
    Path pipe = asPipe(path);
    if (pipe == null) {
      return Files.newByteChannel(path, options);
    }
    synchronized (WAITING) {
      WAITING.put(Thread.currentThread(), pipe);
    }
    try {
      return Files.newByteChannel(path, options);
    } finally {
      synchronized (WAITING) {
        WAITING.remove(Thread.currentThread());
      }
    }
  }

  private static @Nullable Path asPipe(Path path) {
    try {
      return !Files.isRegularFile(path)
              && Files.exists(path)
              && ((int) Files.getAttribute(path, "unix:mode") & S_IFMT) == S_IFIFO
          ? path.toRealPath()
          : null;
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException noNamedPipe) {
      return null;
    }
  }

  /**
   * Ends the wait of {@code thread}, if it is opening a pipe. That ends every wait for the pipe,
   * and another stream would take it for an empty one; so it is left to the last to give up.
   */
  static void release(Thread thread) {
    synchronized (WAITING) {
      Path pipe = WAITING.remove(thread);
      if (pipe == null || WAITING.containsValue(pipe)) {
        return;
      }
      try {
        Files.newByteChannel(pipe, READ, WRITE).close();
      } catch (IOException failure) {
        Log.debug("The wait for the other end of " + pipe + " could not be ended", failure);
      }
    }
  }
}

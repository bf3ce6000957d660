package dev.weir.io;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.weir.ByteString;
import dev.weir.IOOperationIncompleteException;
import dev.weir.IOResult;
import dev.weir.NotUsed;
import dev.weir.internal.operators.io.FollowFile;
import dev.weir.internal.operators.io.NamedPipes;
import dev.weir.internal.util.Arguments;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletionStage;

/**
 * Reads and writes files, on the blocking dispatcher. Each run opens the file when it starts, and
 * has closed it by the time its result completes. A failure, of the file or of the stream, fails
 * the result with an {@link IOOperationIncompleteException}. <b>Supervision</b> does not apply.
 *
 * <p>A call that blocks, as on a quiet pipe, does not outlast its stream. After a cancellation, a
 * failure or a shutdown, each call gets 100 ms in a source and a second in a sink. Then its thread
 * is interrupted and the file closed; what was being written counts as discarded. If that does not
 * end the call within half a second, the stream ends without it. To end the wait for the other end
 * of a named pipe, both ends are opened for a moment, which another process that waits will notice.
 */
public final class FileIO {
  private static final int DEFAULT_CHUNK_SIZE = 64 * 1024;
  private static final int FOLLOW_AHEAD_LINES = 64;

  private FileIO() {}

  /** As {@link #fromPath(Path, int, long)}, from the start and in chunks of 64 KiB. */
  public static Source<ByteString, CompletionStage<IOResult>> fromPath(Path path) {
    return fromPath(path, DEFAULT_CHUNK_SIZE);
  }

  /** As {@link #fromPath(Path, int, long)}, from the start. */
  public static Source<ByteString, CompletionStage<IOResult>> fromPath(Path path, int chunkSize) {
    return fromPath(path, chunkSize, 0);
  }

  /**
   * Reads a file from the byte at {@code startPosition} on. The result counts the bytes read.
   *
   * <p><b>Emits</b> chunks of up to {@code chunkSize} bytes. <b>Completes</b> at the end of the
   * file, and fails with the {@link IOException} if it cannot be read. Reads ahead by up to 512
   * KiB, or one chunk if that is more, unless the next stage has an {@code inputBuffer} attribute.
   * <b>Discards</b> what it has read ahead when it is cancelled.
   */
  public static Source<ByteString, CompletionStage<IOResult>> fromPath(
      Path path, int chunkSize, long startPosition) {
    Arguments.notNull(path, "path");
    Arguments.notNegative(startPosition, "startPosition");
    return Blocking.source(
        "fromPath", () -> Channels.newInputStream(open(path, Set.of(), startPosition)), chunkSize);
  }

  /** As {@link #followLines(Path, FollowSettings)}, with the defaults. */
  public static Source<String, NotUsed> followLines(Path path) {
    return followLines(path, FollowSettings.create());
  }

  /**
   * The lines of a file that is still being written, as {@code tail -F} gives them. It waits for a
   * file that does not exist yet. Lines are cut as by {@link Text#lines()}.
   *
   * <p>When the file is renamed and another takes its name, the old one is read on until the new
   * one has bytes, and for {@linkplain FollowSettings#withRotationWait a while} after that. When it
   * is truncated, it is read again from the start; what had not been read by then is gone. In both
   * cases a last line without an ending is emitted as it is.
   *
   * <p><b>Emits</b> when a line has ended. Never <b>completes</b>. Fails if the file cannot be
   * read, or if downstream falls more than 64 files behind. Reads ahead by 64 lines and a chunk,
   * and <b>discards</b> those lines, and the rest as a {@code ByteString}, when it is cancelled.
   */
  public static Source<String, NotUsed> followLines(Path path, FollowSettings settings) {
    Arguments.notNull(path, "path");
    FollowFile.Options options = Arguments.notNull(settings, "settings").options;
    return Source.fromGraph(Blocking.isolated(new FollowFile(path, options), FOLLOW_AHEAD_LINES));
  }

  /** As {@link #toPath(Path, Set, long)}, for a file that is created or else emptied. */
  public static Sink<ByteString, CompletionStage<IOResult>> toPath(Path path) {
    return toPath(path, Set.of(CREATE, TRUNCATE_EXISTING));
  }

  /** As {@link #toPath(Path, Set, long)}, from the start or, with {@code APPEND}, from the end. */
  public static Sink<ByteString, CompletionStage<IOResult>> toPath(
      Path path, Set<? extends OpenOption> options) {
    return toPath(path, options, 0);
  }

  /**
   * Writes to a file from the byte at {@code startPosition} on. {@code WRITE} is implied. The
   * result counts the bytes of the chunks that were written whole.
   *
   * <p><b>Backpressures</b> when 16 chunks wait. <b>Cancels</b> if the file cannot be written, and
   * <b>discards</b> the chunk at fault and those that wait.
   */
  public static Sink<ByteString, CompletionStage<IOResult>> toPath(
      Path path, Set<? extends OpenOption> options, long startPosition) {
    Arguments.notNull(path, "path");
    Arguments.notNegative(startPosition, "startPosition");
    Set<OpenOption> all = new HashSet<>(Arguments.notNull(options, "options"));
    all.add(WRITE);
    if (startPosition > 0 && all.contains(APPEND)) {
      throw new IllegalArgumentException(
          "startPosition must be 0 with APPEND, but is " + startPosition);
    }
    return Blocking.sink(
        "toPath", () -> Channels.newOutputStream(open(path, all, startPosition)), false);
  }

  private static SeekableByteChannel open(Path path, Set<OpenOption> options, long position)
      throws IOException {
    // Some systems open a directory, and then fail to read it without saying which.
    if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "Is a directory");
    }
    SeekableByteChannel channel = NamedPipes.open(path, options);
    try {
      return position == 0 ? channel : channel.position(position); // A pipe cannot seek at all.
    } catch (IOException | RuntimeException failure) {
      try (channel) {
        throw failure;
      }
    }
  }
}

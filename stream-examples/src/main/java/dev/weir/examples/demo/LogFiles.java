package dev.weir.examples.demo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.ByteString;
import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.io.Compression;
import dev.weir.io.FileIO;
import dev.weir.io.FollowSettings;
import dev.weir.io.Text;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The lines of log files, gzipped or not. A line may be up to 1 MiB long. */
final class LogFiles {
  // All files are open at once, so each reads ahead by only two small chunks.
  private static final int CHUNK_BYTES = 16 * 1024;
  private static final Attributes READ_AHEAD = Attributes.inputBuffer(2, 2);

  private static final int LINES_TO_JUDGE = 20;

  /** A control character, with which no text begins. */
  private static final byte FIRST_BYTE_OF_GZIP = 0x1f;

  /** Held here, because a logger that nobody holds forgets its filter. */
  private static final Logger WEIR_LOG = Logger.getLogger("dev.weir");

  private LogFiles() {}

  static List<Source<String, ?>> read(List<Path> files) {
    return files.stream().<Source<String, ?>>map(LogFiles::lines).toList();
  }

  private static Source<String, ?> lines(Path file) {
    return FileIO.fromPath(file, CHUNK_BYTES)
        .via(when(LogFiles::isGzip, Compression.gzipDecompress(CHUNK_BYTES)))
        .via(when(LogFiles::endsLinesWithCr, Flow.fromFunction(LogFiles::crToLf)))
        .addAttributes(READ_AHEAD)
        .via(Text.lines(UTF_8, Text.Malformed.REPLACE))
        .via(FormatCheck.flow(Long.MAX_VALUE))
        .mapError(Exception.class, failure -> new Unreadable(file, failure));
  }

  /** The lines that a file has and will get. It has no end, so its first lines are judged. */
  static Source<String, ?> follow(Path file) {
    return FileIO.followLines(
            file, FollowSettings.create().withCharset(UTF_8, Text.Malformed.REPLACE))
        .via(FormatCheck.flow(LINES_TO_JUDGE))
        .mapError(Exception.class, failure -> new Unreadable(file, failure));
  }

  /** Converts the bytes if their first chunk calls for it. A pipe could not be opened twice. */
  private static Flow<ByteString, ByteString, NotUsed> when(
      Predicate<ByteString> needed, Flow<ByteString, ByteString, NotUsed> conversion) {
    Flow<ByteString, ByteString, NotUsed> bytes = Flow.create();
    return bytes.flatMapPrefix(
        1,
        first ->
            bytes
                .prepend(Source.from(first))
                .via(first.stream().anyMatch(needed) ? conversion : bytes));
  }

  private static boolean isGzip(ByteString start) {
    return start.head() == FIRST_BYTE_OF_GZIP;
  }

  private static boolean endsLinesWithCr(ByteString start) {
    return start.indexOf((byte) '\r') >= 0 && start.indexOf((byte) '\n') < 0;
  }

  private static ByteString crToLf(ByteString chunk) {
    return ByteString.fromString(chunk.decodeString(ISO_8859_1).replace('\r', '\n'), ISO_8859_1);
  }

  /**
   * The first file that cannot be read ends the count, and is named. Weir would log each further
   * one with its stack trace, as it does any failure that comes too late to be seen.
   */
  static void keepFurtherFailuresOutOfTheLog() {
    WEIR_LOG.setFilter(record -> !isFaultOfAFile(record.getThrown()));
  }

  private static boolean isFaultOfAFile(@Nullable Throwable failure) {
    return failure instanceof Unreadable
        || failure instanceof IOException
        || (failure != null && isFaultOfAFile(failure.getCause()));
  }

  /** One line about a failure, which names the file if one is at fault. */
  static String explain(Throwable failure) {
    Throwable cause = failure.getCause();
    if (failure instanceof Unreadable) {
      return String.valueOf(failure.getMessage());
    }
    return cause == null ? failure.toString() : explain(cause);
  }

  private static final class Unreadable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unreadable(Path file, Exception cause) {
      super(file + ": " + reason(cause), cause);
    }

    private static String reason(Exception cause) {
      if (cause instanceof NoSuchFileException) {
        return "no such file";
      }
      if (cause instanceof AccessDeniedException) {
        return "permission denied";
      }
      return String.valueOf(
          cause instanceof FileSystemException system ? system.getReason() : cause.getMessage());
    }
  }
}

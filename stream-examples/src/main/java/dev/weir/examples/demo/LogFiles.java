package dev.weir.examples.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.ByteString;
import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.io.Compression;
import dev.weir.io.FileIO;
import dev.weir.io.Text;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** The lines of log files, gzipped or not. A line may be up to 1 MiB long. */
final class LogFiles {
  // All files are open at once, so each reads ahead by only two small chunks.
  private static final int CHUNK_BYTES = 16 * 1024;
  private static final Attributes READ_AHEAD = Attributes.inputBuffer(2, 2);

  /** A control character, with which no text begins. */
  private static final byte FIRST_BYTE_OF_GZIP = 0x1f;

  private LogFiles() {}

  static List<Source<String, ?>> read(List<Path> files) {
    return files.stream().<Source<String, ?>>map(LogFiles::lines).toList();
  }

  private static Source<String, ?> lines(Path file) {
    return FileIO.fromPath(file, CHUNK_BYTES)
        .flatMapPrefix(1, LogFiles::unzipIfNeeded)
        .addAttributes(READ_AHEAD)
        .via(Text.lines(UTF_8, Text.Malformed.REPLACE))
        .mapError(Exception.class, failure -> new Unreadable(file, failure));
  }

  /** Looks at the first chunk and puts it back, since a pipe cannot be opened twice. */
  private static Flow<ByteString, ByteString, NotUsed> unzipIfNeeded(List<ByteString> first) {
    Flow<ByteString, ByteString, NotUsed> whole =
        Flow.of(ByteString.class).prepend(Source.from(first));
    boolean gzipped = !first.isEmpty() && first.get(0).head() == FIRST_BYTE_OF_GZIP;
    return gzipped ? whole.via(Compression.gzipDecompress(CHUNK_BYTES)) : whole;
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

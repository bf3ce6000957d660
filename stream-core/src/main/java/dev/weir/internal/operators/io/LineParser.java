package dev.weir.internal.operators.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.ByteString;
import dev.weir.FramingException;
import dev.weir.internal.util.ByteSearch;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Cuts bytes at each line feed, and decodes a line straight from the chunk that it lies in. That is
 * sound in UTF-8, ASCII and Latin-1; any other charset goes through a {@link Transcoder} first.
 */
public final class LineParser implements Parser<String> {
  private static final byte LF = '\n';
  private static final byte CR = '\r';
  private static final char REPLACEMENT = '\uFFFD';

  private final boolean replace;
  private final int maxLineBytes;

  /** The start of the current line, if it began in an earlier chunk. */
  private final ByteWindow begun = new ByteWindow();

  private Charset charset;

  /** The first bytes, until it is clear whether they are a byte-order mark. */
  private @Nullable ByteString head = ByteString.emptyByteString();

  private @Nullable Transcoder transcoder;
  private byte[] chunk = ByteWindow.NO_BYTES;
  private int position;
  private long lineNumber = 1;

  public LineParser(Charset charset, boolean replace, int maxLineBytes) {
    this.charset = charset;
    this.replace = replace;
    this.maxLineBytes = maxLineBytes;
  }

  @Override
  public void feed(ByteString bytes) {
    if (head != null) {
      head = head.concat(bytes);
      if (!ByteOrderMark.isUndecided(head)) {
        begin(head);
      }
    } else if (transcoder != null) {
      transcoder.input.append(bytes);
    } else {
      chunk = bytes.toArrayUnsafe();
      position = 0;
    }
  }

  private void begin(ByteString first) {
    head = null;
    ByteOrderMark mark = ByteOrderMark.of(first);
    if (mark != null) {
      charset = mark.charset();
    }
    if (!charset.equals(UTF_8) && !charset.equals(US_ASCII) && !charset.equals(ISO_8859_1)) {
      transcoder = new Transcoder(charset, replace);
    }
    feed(mark == null ? first : first.drop(mark.bytes.size()));
  }

  @Override
  public @Nullable String poll(boolean last) {
    int end = ByteSearch.indexOf(chunk, LF, position, chunk.length);
    if (end < 0 || !begun.isEmpty()) {
      return pollAcrossChunks(last);
    }
    String line = decode(chunk, position, withoutCr(chunk, position, end));
    position = end + 1;
    return line;
  }

  private @Nullable String pollAcrossChunks(boolean last) {
    if (head != null && last) {
      begin(head);
    }
    do {
      int end = ByteSearch.indexOf(chunk, LF, position, chunk.length);
      keepUntil(end < 0 ? chunk.length : end);
      if (end >= 0) {
        String line = takeBegun(withoutCr(begun.array, begun.start, begun.end));
        position++;
        return line;
      }
    } while (nextChunk(last));
    return last && !begun.isEmpty() ? takeBegun(begun.end) : null;
  }

  private void keepUntil(int end) {
    if (end > position) {
      // A final CR may turn out to belong to the line's ending.
      checkLength((long) begun.size() + withoutCr(chunk, position, end) - position);
      begun.append(ByteString.fromArrayUnsafe(chunk, position, end - position));
      position = end;
    }
  }

  private String takeBegun(int end) {
    String line = decode(begun.array, begun.start, end);
    begun.skip(begun.size());
    return line;
  }

  private boolean nextChunk(boolean last) {
    try {
      chunk = transcoder == null ? ByteWindow.NO_BYTES : transcoder.poll(last);
    } catch (CharacterCodingException failure) {
      throw malformed(failure);
    }
    position = 0;
    return chunk.length > 0;
  }

  private static int withoutCr(byte[] bytes, int start, int end) {
    return end > start && bytes[end - 1] == CR ? end - 1 : end;
  }

  private String decode(byte[] bytes, int start, int end) {
    checkLength(end - start);
    String line = new String(bytes, start, end - start, transcoder == null ? charset : UTF_8);
    // The constructor replaces what is malformed. On Latin-1 text this search takes no time.
    if (!replace && transcoder == null && line.indexOf(REPLACEMENT) >= 0) {
      checkWellFormed(ByteBuffer.wrap(bytes, start, end - start));
    }
    lineNumber++;
    return line;
  }

  private void checkLength(long length) {
    if (length > maxLineBytes) {
      throw new FramingException(
          "Line " + lineNumber + " is longer than maxLineBytes (" + maxLineBytes + ")");
    }
  }

  private void checkWellFormed(ByteBuffer line) {
    try {
      charset.newDecoder().decode(line);
    } catch (CharacterCodingException failure) {
      throw malformed(failure);
    }
  }

  private FramingException malformed(CharacterCodingException cause) {
    return new FramingException("Line " + lineNumber + " is not valid " + charset.name(), cause);
  }

  @Override
  public boolean isDrained(boolean last) {
    boolean waiting =
        !begun.isEmpty()
            || (head != null && head.nonEmpty())
            || transcoder != null; // A decoder may hold characters back until the end.
    return position == chunk.length
        && (transcoder == null || transcoder.input.isEmpty())
        && !(last && waiting);
  }

  @Override
  public ByteString unused() {
    if (head != null) {
      return head;
    }
    ByteString rest =
        begun.peek(begun.size()).concat(ByteString.fromArrayUnsafe(chunk).drop(position));
    return transcoder == null ? rest : rest.concat(transcoder.input.peek(transcoder.input.size()));
  }
}

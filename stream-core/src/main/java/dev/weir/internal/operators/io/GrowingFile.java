package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The lines of one open file, whatever its name is by now. Each read begins a little before the new
 * bytes, and so notices a truncation even if the file has since grown past its old size.
 */
final class GrowingFile implements Closeable {
  private static final int CHUNK_BYTES = 64 * 1024;
  private static final int OVERLAP_BYTES = 1024;

  /** More zeros than begin a text in any charset. */
  private static final byte[] HOLE = new byte[4];

  final Object identity;
  private final FileChannel channel;
  private final FollowFile.Options options;
  private final ByteBuffer buffer = ByteBuffer.allocate(OVERLAP_BYTES + CHUNK_BYTES);
  private LineParser lines;
  private long position;

  /** The bytes that stood just before the position. */
  private byte[] overlap = ByteWindow.NO_BYTES;

  /** Whether the parser is giving its last lines, after which a new one takes over. */
  private boolean flushing;

  private boolean inHole;

  GrowingFile(FileChannel channel, Object identity, FollowFile.Options options) {
    this.channel = channel;
    this.identity = identity;
    this.options = options;
    lines = newParser();
  }

  private LineParser newParser() {
    return new LineParser(options.charset(), options.replace(), options.maxLineBytes());
  }

  /** Moves past the last line feed, so that a line that is half written comes out whole. */
  void skipToLastLine() throws IOException {
    long size = channel.size();
    for (long end = size; end > 0 && size - end <= options.maxLineBytes(); ) {
      position = Math.max(0, end - CHUNK_BYTES);
      for (int at = (int) Math.min(read(position), end - position); at > 0; at--) {
        if (buffer.get(at - 1) == '\n') {
          position += at;
          keepOverlap(at);
          return;
        }
      }
      end = position;
    }
  }

  /** The next line of those that have been read, or null. */
  @Nullable String pollLine() {
    String line = lines.poll(flushing);
    if (line == null && flushing) {
      flushing = false;
      lines = newParser();
    }
    return line;
  }

  /**
   * Has {@link #pollLine} give the line that lacks its ending. Returns whether there may be one.
   */
  boolean flush() {
    flushing = lines.unused().nonEmpty();
    return flushing;
  }

  /** Reads a chunk, once {@link #pollLine} has nothing. Returns false if nothing has changed. */
  boolean readOn() throws IOException {
    int known = overlap.length;
    int count = read(position - known);
    byte[] bytes = buffer.array();
    if (count < known || !Arrays.equals(bytes, 0, known, overlap, 0, known)) {
      position = 0;
      overlap = ByteWindow.NO_BYTES;
      flushing = true;
      return true;
    }
    // A writer that does not append goes on at its old offset after a truncation, behind zeros.
    if (position == 0) {
      inHole = Arrays.equals(bytes, 0, Math.min(count, HOLE.length), HOLE, 0, HOLE.length);
    }
    int start = known;
    while (inHole && start < count && bytes[start] == 0) {
      start++;
    }
    inHole &= start == count;
    if (start < count) {
      lines.feed(ByteString.fromArray(bytes, start, count - start));
    }
    position += count - known;
    keepOverlap(count);
    return count > known;
  }

  private void keepOverlap(int end) {
    overlap = Arrays.copyOfRange(buffer.array(), Math.max(0, end - OVERLAP_BYTES), end);
  }

  private int read(long from) throws IOException {
    buffer.clear();
    int count;
    do {
      count = channel.read(buffer, from + buffer.position());
    } while (count > 0 && buffer.position() < overlap.length);
    return buffer.position();
  }

  boolean hasBytes() throws IOException {
    return channel.size() > 0;
  }

  ByteString unused() {
    return lines.unused();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}

package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import dev.weir.NonFailureCancellation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;

/** Reads a {@link Pipe}. For one reading thread at a time; any thread may close it. */
public final class PipeInputStream extends InputStream {
  private final Pipe<ByteString> pipe;
  private final Duration timeout;

  /** What is left of a chunk. Whoever takes it out owns it, so closing discards it only once. */
  private final AtomicReference<ByteString> rest =
      new AtomicReference<>(ByteString.emptyByteString());

  private volatile boolean closed;

  public PipeInputStream(Pipe<ByteString> pipe, Duration timeout) {
    this.pipe = pipe;
    this.timeout = timeout;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, target.length);
    if (length == 0) {
      return 0;
    }
    ByteString chunk = takeRest();
    while (chunk.isEmpty()) {
      chunk = pipe.take(timeout);
      if (chunk == null) {
        return -1;
      }
    }
    int count = chunk.copyToBuffer(ByteBuffer.wrap(target, offset, length));
    rest.set(chunk.drop(count));
    if (closed) {
      discardRest();
    }
    return count;
  }

  @Override
  public int available() {
    long arrived = Objects.requireNonNull(rest.get()).size() + pipe.waiting(ByteString::size);
    return (int) Math.min(arrived, Integer.MAX_VALUE);
  }

  @Override
  public void close() {
    closed = true;
    discardRest();
    pipe.closeReader(NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED);
    pipe.wakeStep();
  }

  private ByteString takeRest() {
    return rest.getAndSet(ByteString.emptyByteString());
  }

  private void discardRest() {
    ByteString unread = takeRest();
    if (unread.nonEmpty()) {
      pipe.discard(unread);
    }
  }
}

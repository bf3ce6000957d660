package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import dev.weir.NonFailureCancellation;
import dev.weir.function.Creator;
import dev.weir.internal.step.SourceStep;
import dev.weir.internal.util.Arguments;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Emits what an input stream gives. It blocks, so it needs an island of its own. */
public final class ReadBytes extends SourceStep<ByteString> {
  private final Creator<? extends InputStream> open;
  private final int chunkSize;
  private Transfer transfer = new Transfer();
  private ChunkBuffer buffer;
  private @Nullable InputStream stream;

  public ReadBytes(Creator<? extends InputStream> open, int chunkSize) {
    this.open = open;
    this.chunkSize = chunkSize;
    this.buffer = new ChunkBuffer(chunkSize);
  }

  @Override
  protected Object materializedValue() {
    return transfer.result;
  }

  @Override
  protected void onStart() {
    try {
      stream = Arguments.notNull(open.create(), "An input stream");
    } catch (Throwable failure) {
      fail(failure);
    }
  }

  @Override
  protected boolean onPull() {
    int count;
    try {
      count = Objects.requireNonNull(stream).read(buffer.array(), 0, chunkSize);
    } catch (Throwable failure) {
      return fail(failure);
    }
    if (count < 0) {
      Throwable failure = close(null);
      return failure == null ? complete() : fail(failure);
    }
    transfer.count += count;
    // The next read may block for long, so it queues behind a cancellation that has come meanwhile.
    if (count == 0 || next.accept(buffer.take(count))) {
      waker().wake();
    }
    return false;
  }

  private @Nullable Throwable close(@Nullable Throwable failure) {
    InputStream closing = stream;
    stream = null;
    return Transfer.close(closing, failure);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    Throwable failure = close(cause instanceof NonFailureCancellation ? null : cause);
    if (failure != null) {
      shownInValue(failure);
      if (failure != cause) {
        reportFailure(failure);
      }
    }
    transfer.end(failure);
  }
}

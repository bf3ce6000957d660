package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import dev.weir.function.Creator;
import dev.weir.internal.island.Interest;
import dev.weir.internal.step.SourceStep;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Emits what an input stream gives. It blocks, so it needs an island of its own. */
@SuppressWarnings("NullAway.Init") // The transfer is made with the materialized value.
public final class ReadBytes extends SourceStep<ByteString> {
  private final Creator<? extends InputStream> open;
  private final int chunkSize;
  private Transfer.In transfer;

  public ReadBytes(Creator<? extends InputStream> open, int chunkSize) {
    this.open = open;
    this.chunkSize = chunkSize;
  }

  @Override
  protected Object materializedValue() {
    transfer = new Transfer.In(island, attributes(), chunkSize);
    return Objects.requireNonNull(transfer.result);
  }

  @Override
  protected void onStart() {
    try {
      transfer.open(open, "An input stream");
    } catch (Throwable failure) {
      fail(failure);
    }
  }

  @Override
  protected boolean onPull() {
    ByteString chunk;
    try {
      chunk = transfer.read();
    } catch (Throwable failure) {
      return fail(failure);
    }
    if (chunk == null) {
      Throwable failure = transfer.close(null);
      return failure == null ? complete() : fail(failure);
    }
    // The next read may block for long, so it queues behind a cancellation that has come meanwhile.
    if (chunk.isEmpty() || next.accept(chunk)) {
      waker().wake();
    }
    return false;
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    Throwable failure = transfer.closeOnStop(cause);
    if (failure != null) {
      Interest interest = transfer.interest();
      if (interest != null) {
        shownInValue(failure, interest);
      }
      if (failure != cause) {
        reportFailure(failure);
      }
    }
    transfer.end(failure);
  }
}

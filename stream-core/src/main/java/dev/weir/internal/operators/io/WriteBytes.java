package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import dev.weir.function.Creator;
import dev.weir.internal.island.Interest;
import dev.weir.internal.step.SinkStep;
import java.io.OutputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes each chunk to an output stream. It blocks, so it needs an island of its own. */
@SuppressWarnings("NullAway.Init") // The transfer is made with the materialized value.
public final class WriteBytes extends SinkStep<ByteString> {
  private final Creator<? extends OutputStream> open;
  private final boolean autoFlush;
  private Transfer.Out transfer;

  /** The chunk whose write has not succeeded yet. */
  private @Nullable ByteString unwritten;

  public WriteBytes(Creator<? extends OutputStream> open, boolean autoFlush) {
    this.open = open;
    this.autoFlush = autoFlush;
  }

  @Override
  protected Object materializedValue() {
    transfer = new Transfer.Out(island, has(VALUE_KEPT));
    return Objects.requireNonNull(transfer.result);
  }

  @Override
  protected void onStart() {
    try {
      transfer.open(open, "An output stream");
    } catch (Throwable failure) {
      fail(failure);
    }
  }

  @Override
  public boolean accept(ByteString bytes) {
    unwritten = bytes;
    try {
      transfer.write(bytes, autoFlush);
    } catch (Throwable failure) {
      discardUnwritten();
      return fail(failure);
    }
    unwritten = null;
    return true;
  }

  private void discardUnwritten() {
    ByteString lost = unwritten;
    unwritten = null;
    if (lost != null) {
      discard(lost);
    }
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    discardUnwritten();
    Throwable failure = transfer.closeOnStop(cause);
    if (failure != null) {
      Interest interest = transfer.interest();
      if (interest != null) {
        shownInValue(failure, interest);
      }
      reportFailure(failure);
    }
    transfer.end(failure);
  }
}

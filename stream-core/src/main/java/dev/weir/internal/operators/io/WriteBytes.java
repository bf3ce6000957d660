package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import dev.weir.function.Creator;
import dev.weir.internal.step.SinkStep;
import dev.weir.internal.util.Arguments;
import java.io.OutputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes each chunk to an output stream. It blocks, so it needs an island of its own. */
public final class WriteBytes extends SinkStep<ByteString> {
  private final Creator<? extends OutputStream> open;
  private final boolean autoFlush;
  private Transfer transfer = new Transfer();
  private @Nullable OutputStream stream;

  public WriteBytes(Creator<? extends OutputStream> open, boolean autoFlush) {
    this.open = open;
    this.autoFlush = autoFlush;
  }

  @Override
  protected Object materializedValue() {
    return transfer.result;
  }

  @Override
  protected void onStart() {
    try {
      stream = Arguments.notNull(open.create(), "An output stream");
    } catch (Throwable failure) {
      fail(failure);
    }
  }

  @Override
  public boolean accept(ByteString bytes) {
    OutputStream target = Objects.requireNonNull(stream);
    try {
      target.write(bytes.toArray()); // A copy: some streams change the array that they are given.
      if (autoFlush) {
        target.flush();
      }
    } catch (Throwable failure) {
      discard(bytes);
      return fail(failure);
    }
    transfer.count += bytes.size();
    return true;
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    Throwable failure = Transfer.close(stream, cause);
    if (failure != null) {
      shownInValue(failure);
      reportFailure(failure);
    }
    transfer.end(failure);
  }
}

package dev.weir.internal.operators.source;

import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Procedure;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Unchecked;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Opens a resource, reads it until it gives nothing, and closes it. All three may block. */
public final class UnfoldResource<T, R> extends SupervisedSource<T> {
  private final Creator<? extends R> create;
  private final Function<? super R, ? extends Optional<? extends T>> read;
  private final Procedure<? super R> close;

  /** Null unless it is open. */
  private @Nullable R resource;

  public UnfoldResource(
      Creator<? extends R> create,
      Function<? super R, ? extends Optional<? extends T>> read,
      Procedure<? super R> close) {
    this.create = create;
    this.read = read;
    this.close = close;
  }

  @Override
  protected void onStart() {
    try {
      closeIfOpen();
      resource = Arguments.notNull(create.create(), "A resource");
    } catch (Throwable failure) {
      fail(failure);
    }
  }

  @Override
  protected void onRestart() {
    onStart();
  }

  @Override
  protected boolean onPull() {
    boolean goOn;
    do {
      goOn = resource != null && emitNext(resource);
    } while (goOn && spend());
    return false;
  }

  private boolean emitNext(R open) {
    Optional<? extends T> element;
    try {
      element = Arguments.notNull(read.apply(open), "The result of read");
    } catch (Throwable failure) {
      return superviseRead(failure);
    }
    endStreak();
    return element.isPresent() ? next.accept(element.get()) : finish();
  }

  private boolean finish() {
    try {
      closeIfOpen();
    } catch (Throwable failure) {
      return fail(failure);
    }
    return complete();
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    try {
      closeIfOpen();
    } catch (Exception failure) {
      throw Unchecked.rethrow(failure);
    }
  }

  private void closeIfOpen() throws Exception {
    R open = resource;
    resource = null;
    if (open != null) {
      close.apply(open);
    }
  }
}

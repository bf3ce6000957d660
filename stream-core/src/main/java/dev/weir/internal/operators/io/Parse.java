package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import dev.weir.internal.step.Step;
import org.jspecify.annotations.Nullable;

/**
 * Passes on what a {@link Parser} makes of the bytes. It parses only on demand, so a fault in the
 * bytes cannot overtake the elements before it.
 */
public final class Parse<T> extends Step<ByteString, T> {
  private final Parser<T> parser;
  private boolean upstreamEnded;

  public Parse(Parser<T> parser) {
    this.parser = parser;
  }

  @Override
  public boolean accept(ByteString bytes) {
    parser.feed(bytes);
    holding = true;
    return onPull();
  }

  @Override
  protected boolean onPull() {
    do {
      T element;
      try {
        element = parser.poll(upstreamEnded);
      } catch (Throwable failure) {
        return fail(failure);
      }
      if (element == null) {
        holding = false;
        return true;
      }
      if (!next.accept(element)) {
        break;
      }
    } while (spend());
    holding = !parser.isDrained(upstreamEnded);
    return false;
  }

  @Override
  protected void onUpstreamFinish() {
    upstreamEnded = true;
    holding = !parser.isDrained(true);
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (cause != null && attributes().hasDiscardHook()) {
      ByteString unused = parser.unused();
      if (unused.nonEmpty()) {
        discard(unused);
      }
    }
    parser.close();
  }
}

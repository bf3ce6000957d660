package dev.weir.internal.operators.io;

import dev.weir.ByteString;

/** A parser that sees all the bytes it has not used yet in one array. */
abstract class WindowParser implements Parser<ByteString> {
  final ByteWindow window = new ByteWindow();

  @Override
  public final void feed(ByteString bytes) {
    window.append(bytes);
  }

  @Override
  public boolean isDrained(boolean last) {
    return window.isEmpty();
  }

  @Override
  public final ByteString unused() {
    return window.peek(window.size());
  }
}

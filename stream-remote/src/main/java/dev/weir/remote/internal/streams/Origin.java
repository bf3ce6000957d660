package dev.weir.remote.internal.streams;

import java.util.function.Consumer;

/** The end that made a ref, as a holder of the ref sees it. */
interface Origin {
  /** Joins the other end to it. That hears {@link Signal.Opened} or {@link Signal.Lost} first. */
  void connect(Consumer<Signal> target);
}

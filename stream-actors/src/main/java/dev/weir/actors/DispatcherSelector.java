package dev.weir.actors;

/** {@link Props} that choose one of the system's dispatchers, whichever its environment has. */
public final class DispatcherSelector {
  private DispatcherSelector() {}

  /** For an actor that blocks. */
  public static Props blocking() {
    return Props.on(Props.Threads.BLOCKING);
  }

  /** For the child of an actor that runs elsewhere. */
  public static Props defaultDispatcher() {
    return Props.on(Props.Threads.DEFAULT);
  }

  /** What an actor has by default. */
  public static Props sameAsParent() {
    return Props.empty();
  }
}

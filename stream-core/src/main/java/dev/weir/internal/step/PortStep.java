package dev.weir.internal.step;

/** The end of a chain that stands for a {@link Port}. */
@SuppressWarnings("NullAway.Init") // Set by the materialization.
public abstract class PortStep<I, O> extends Step<I, O> {

  Port port;

  /** Takes the owner's island and attributes. */
  final void serve(Port served) {
    port = served;
    Step<?, ?> owner = served.owner;
    bind(
        owner.island,
        owner.attributes,
        null,
        served.index == Port.INNER ? 0 : owner.traits & METERED);
  }

  /** As {@link #serve}, for a step that has been {@linkplain #place placed}. */
  public final void standFor(Port served) {
    port = served;
    leaf = null;
    onPlaced();
  }

  @Override
  public final Object partOf() {
    return port.owner;
  }

  @Override
  protected final String describe() {
    return port.owner.describe();
  }
}

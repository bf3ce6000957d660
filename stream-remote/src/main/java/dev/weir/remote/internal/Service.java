package dev.weir.remote.internal;

/**
 * A part of every node that talks to its like on the others. The calls come one at a time, in the
 * order of the events, on a dispatcher: they must not block. Each contact gets one {@code onUp},
 * then what was sent on it, in order and without gaps, then one {@code onDown}. Both nodes see
 * that.
 */
public interface Service {
  void onUp(Contact contact);

  /** The decoder may be kept and read later. Throw {@link Malformed} to have a line logged. */
  void onReceive(Contact contact, Decoder payload);

  /** Also called for each contact when this node leaves or crashes. */
  void onDown(Contact contact);
}

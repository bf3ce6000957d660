package dev.weir.remote.internal.streams;

import dev.weir.graph.Attributes;
import java.time.Duration;

/** The attributes of stream refs, with their defaults. */
public final class Settings {
  /** How long a ref waits to be run. */
  public record SubscriptionTimeout(Duration timeout) implements Attributes.Attribute {}

  /** The receiver's credit in elements. */
  public record BufferCapacity(int elements) implements Attributes.Attribute {}

  /** The receiver's credit in bytes. */
  public record BufferBytes(int bytes) implements Attributes.Attribute {}

  /** A batch is sent at once when it has reached this size, which is just under that of a frame. */
  static final int BATCH_BYTES = 48 << 10;

  private static final SubscriptionTimeout TIMEOUT =
      new SubscriptionTimeout(Duration.ofSeconds(30));
  private static final BufferBytes BYTES = new BufferBytes(1 << 20);
  private static final BufferCapacity CAPACITY = new BufferCapacity(8192);

  /** Where no limit in bytes applies, as few as an async boundary holds. */
  private static final BufferCapacity LOCAL_CAPACITY =
      new BufferCapacity(Attributes.InputBuffer.DEFAULT.max());

  private Settings() {}

  static Duration subscriptionTimeout(Attributes attributes) {
    return attributes.getAttribute(SubscriptionTimeout.class, TIMEOUT).timeout();
  }

  static int bufferCapacity(Attributes attributes, Link link) {
    BufferCapacity fallback = link.countsBytes() ? CAPACITY : LOCAL_CAPACITY;
    return attributes.getAttribute(BufferCapacity.class, fallback).elements();
  }

  static int bufferBytes(Attributes attributes) {
    return attributes.getAttribute(BufferBytes.class, BYTES).bytes();
  }
}

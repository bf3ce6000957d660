package dev.weir.actors;

import dev.weir.actors.internal.Check;

/** Names a service whose actors take messages of {@code type}. Both parts count for equality. */
public record ServiceKey<T>(Class<T> type, String id) {
  /** Refuses nulls, and a primitive class as the type. */
  public ServiceKey {
    Check.boxed(type, "type");
    Check.notNull(id, "id");
  }

  /** The same as the constructor. */
  public static <T> ServiceKey<T> create(Class<T> type, String id) {
    return new ServiceKey<>(type, id);
  }
}

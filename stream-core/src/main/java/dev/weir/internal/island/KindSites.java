package dev.weir.internal.island;

import dev.weir.internal.blueprint.Sites;
import org.jspecify.annotations.Nullable;

/** The sites of stages that take no function. Any thread may call. */
public final class KindSites {
  private KindSites() {}

  /**
   * Null if the ration is spent. A stream may declare a stage for each element, and then even the
   * ration's clock costs too much, so a turn that has been refused does not ask again.
   */
  public static @Nullable String of(Class<?> kind) {
    Island island = Island.current();
    if (island != null && island.refusedASite) {
      return null;
    }
    if (Sites.payForLook(kind)) {
      return Sites.here();
    }
    if (island != null) {
      island.refusedASite = true;
    }
    return null;
  }
}

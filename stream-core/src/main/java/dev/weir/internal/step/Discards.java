package dev.weir.internal.step;

import dev.weir.graph.Attributes;
import dev.weir.internal.util.Log;
import java.util.Iterator;

/** Discards what is left of a collection that was being passed on. */
public final class Discards {
  private Discards() {}

  /** {@code elements} must come from a collection: any other iterator may never end. */
  public static void rest(Iterator<?> elements, Attributes attributes) {
    if (!attributes.hasDiscardHook()) {
      return;
    }
    try {
      while (elements.hasNext()) {
        Object element = elements.next();
        if (element != null) {
          attributes.discard(element);
        }
      }
    } catch (RuntimeException failure) {
      Log.error("Could not read the rest of a collection in order to discard it", failure);
    }
  }
}

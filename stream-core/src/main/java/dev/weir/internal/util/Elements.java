package dev.weir.internal.util;

import java.util.List;

/** Checks a list that was passed as an argument. */
public final class Elements {
  private Elements() {}

  /** An immutable copy. A null is refused with the parameter's name and its position. */
  public static <T> List<T> copyOf(List<? extends T> list, String name) {
    requireNoNull(list, name);
    return List.copyOf(list);
  }

  public static void requireNoNull(List<?> list, String name) {
    int index = 0;
    for (Object element : Arguments.notNull(list, name)) {
      if (element == null) {
        throw new NullPointerException(name + "[" + index + "] must not be null");
      }
      index++;
    }
  }
}

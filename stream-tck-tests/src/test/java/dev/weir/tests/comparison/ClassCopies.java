package dev.weir.tests.comparison;

import java.lang.reflect.Field;
import java.util.Map;

/**
 * The engine copies at most 2,048 classes in a JVM, which some hundred random pipelines use up. All
 * later ones would run unspecialized without a word, so this reaches in and empties its cache.
 */
final class ClassCopies {
  private static final int EMPTIED_AT = 1024;

  private ClassCopies() {}

  static void makeRoom() throws ReflectiveOperationException {
    Field copies = field("copies");
    synchronized (copies.getDeclaringClass()) {
      if (copies.getInt(null) >= EMPTIED_AT) {
        ((Map<?, ?>) field("SLOTS").get(null)).clear();
        copies.setInt(null, 0);
      }
    }
  }

  /** How often a line of steps got no copies for lack of room. */
  static int refusals() throws ReflectiveOperationException {
    return field("refusals").getInt(null);
  }

  private static Field field(String name) throws ReflectiveOperationException {
    Field field = Class.forName("dev.weir.internal.specialize.Specializer").getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}

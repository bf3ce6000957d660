package dev.weir.internal.island;

import dev.weir.internal.blueprint.Sites;
import dev.weir.internal.util.Unchecked;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** The sites of stages that take no function. Any thread may call. */
public final class KindSites {
  /**
   * The threads whose turns have been refused a site; quicker to ask than a thread-local. Each
   * looks only for itself, so one that is overwritten merely asks again.
   */
  private static final @Nullable Thread[] REFUSED = new Thread[256];

  /**
   * {@link #ask}, by a way that the JIT cannot inline. Its code would make every method that
   * declares a stage too big to be inlined in turn.
   */
  @SuppressWarnings("FieldCanBeFinal")
  private static MethodHandle ask = findAsk();

  private KindSites() {}

  private static MethodHandle findAsk() {
    try {
      return MethodHandles.lookup()
          .findStatic(KindSites.class, "ask", MethodType.methodType(String.class, Class.class));
    } catch (ReflectiveOperationException impossible) {
      throw new LinkageError("A class may look at itself", impossible);
    }
  }

  /**
   * Null if the ration is spent. A stream may declare a stage for each element, and then even the
   * ration's clock costs too much, so a turn that has been refused does not ask again.
   */
  public static @Nullable String of(Class<?> kind) {
    try {
      return REFUSED[slot()] == Thread.currentThread() ? null : (String) ask.invokeExact(kind);
    } catch (Throwable failure) {
      throw Unchecked.rethrow(failure);
    }
  }

  static @Nullable String ask(Class<?> kind) {
    if (Sites.payForLook(kind)) {
      return Sites.here();
    }
    Island island = Island.current();
    if (island != null) {
      island.refusedASite = true;
      REFUSED[slot()] = Thread.currentThread();
    }
    return null;
  }

  /** Follows a turn that was refused. */
  static void forgetRefusal() {
    REFUSED[slot()] = null;
  }

  private static int slot() {
    return (int) Thread.currentThread().getId() & (REFUSED.length - 1);
  }
}

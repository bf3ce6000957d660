package dev.weir.internal.util;

import java.security.PrivilegedAction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One of Weir's platform threads, which many streams may depend on. It outlives whoever caused it,
 * so it inherits nothing from them: no thread-locals, class loader, group, priority or access
 * context.
 */
public class WeirThread extends Thread {
  private static final int FIRST_JAVA_WITHOUT_ACCESS_CONTEXTS = 24;

  /** Whether it is waiting for the result of a stream. Only this thread writes it. */
  public volatile boolean awaitsStream;

  /** Call it only inside {@link #unattached}. */
  @SuppressWarnings({"this-escape", "ThreadPriorityCheck"})
  protected WeirThread(String name, @Nullable Runnable work) {
    super(rootGroup(), work, name, 0, false);
    setDaemon(true);
    setPriority(NORM_PRIORITY);
    setContextClassLoader(WeirThread.class.getClassLoader());
  }

  /** A thread that has not been started. */
  public static Thread create(String name, Runnable work) {
    return unattached(() -> new WeirThread(name, work));
  }

  /** A thread keeps the protection domains of the stack that made it, and so their loaders. */
  @SuppressWarnings({"removal", "deprecation"})
  public static <T extends Thread> T unattached(Supplier<T> constructor) {
    if (Runtime.version().feature() >= FIRST_JAVA_WITHOUT_ACCESS_CONTEXTS) {
      return constructor.get();
    }
    return java.security.AccessController.doPrivileged(
        new PrivilegedAction<T>() { // Not a lambda, which would slow down every program's start.
          @Override
          public T run() {
            return constructor.get();
          }
        });
  }

  /** Sets {@link #awaitsStream} for the calling thread, if that is one of these. */
  public static void noteWaitForStream(boolean waits) {
    if (currentThread() instanceof WeirThread thread) {
      thread.awaitsStream = waits;
    }
  }

  /** Whether a thread in this state, with this stack, waits rather than computes. */
  public static boolean isBlocked(State state, StackTraceElement[] stack) {
    // A thread that waits for a file or a socket counts as runnable.
    return state != State.RUNNABLE || (stack.length > 0 && isInput(stack[0]));
  }

  private static boolean isInput(StackTraceElement frame) {
    String name = frame.getClassName();
    return frame.isNativeMethod()
        && (name.startsWith("sun.nio.")
            || name.startsWith("java.io.")
            || name.startsWith("java.net.")
            || !(name.startsWith("java.") || name.startsWith("jdk.") || name.startsWith("sun.")));
  }

  private static ThreadGroup rootGroup() {
    ThreadGroup group = currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }
}

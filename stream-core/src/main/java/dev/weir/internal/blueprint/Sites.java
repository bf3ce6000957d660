package dev.weir.internal.blueprint;

import dev.weir.runtime.Scheduler;
import java.lang.StackWalker.StackFrame;
import java.util.Iterator;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the file and line at which the user is declaring a stage. A look at the stack takes
 * microseconds, several times what a short stream takes to run, so looks are cached or rationed.
 */
public final class Sites {
  private static final Set<String> LIBRARY_PACKAGES =
      Set.of(
          "internal",
          "graph",
          "stage",
          "stream",
          "io",
          "testkit",
          "hubs",
          "restart",
          "actors",
          "kafka",
          "remote",
          "net",
          "csv",
          "monitor");
  private static final String ROOT = "dev.weir.";
  private static final String UNKNOWN = "";

  private static final int BURST = 2_000;
  private static final long NANOS_PER_LOOK = TimeUnit.MILLISECONDS.toNanos(1);

  // The values are JDK classes, which keep no class loader alive.
  private static final ClassValue<String> BY_FUNCTION =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          return look();
        }
      };

  /** For each kind of stage, the time up to which its looks have been paid for. */
  private static final ClassValue<AtomicLong> PAID_UNTIL =
      new ClassValue<>() {
        @Override
        protected AtomicLong computeValue(Class<?> type) {
          return new AtomicLong(Scheduler.system().nanoTime() - BURST * NANOS_PER_LOOK);
        }
      };

  private Sites() {}

  /** Where the user passed {@code function}. A lambda's class belongs to one place in the code. */
  public static @Nullable String ofFunction(Object function) {
    return known(BY_FUNCTION.get(function.getClass()));
  }

  /**
   * Pays for a look {@link #here}, for a stage that takes no function. False while stages of this
   * kind are declared more than a thousand times a second. The ration is on real time even in a
   * simulation: it affects the wording of messages and nothing else.
   */
  public static boolean payForLook(Class<?> kind) {
    AtomicLong paidUntil = PAID_UNTIL.get(kind);
    long paid = paidUntil.get();
    long now = Scheduler.system().nanoTime();
    long credit = Math.min(now - paid, BURST * NANOS_PER_LOOK) - NANOS_PER_LOOK;
    if (credit < 0) {
      return false;
    }
    paidUntil.set(now - credit); // A lost update gives away one look.
    return true;
  }

  /** Where the user is declaring a stage right now. */
  public static @Nullable String here() {
    return known(look());
  }

  /** Whether a class belongs to Weir or to the JDK. */
  public static boolean isLibrary(String className) {
    if (!className.startsWith(ROOT)) {
      return className.startsWith("java.") || className.startsWith("jdk.");
    }
    int end = className.indexOf('.', ROOT.length());
    return end < 0 || LIBRARY_PACKAGES.contains(className.substring(ROOT.length(), end));
  }

  private static @Nullable String known(String site) {
    return site.isEmpty() ? null : site;
  }

  private static String look() {
    return StackWalker.getInstance().walk(new FirstUserFrame());
  }

  /** Not a lambda or a stream pipeline, which would slow down every program's start. */
  private static final class FirstUserFrame implements Function<Stream<StackFrame>, String> {
    @Override
    public String apply(Stream<StackFrame> stack) {
      for (Iterator<StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
        StackFrame frame = frames.next();
        String className = frame.getClassName();
        if (className.startsWith(ROOT + "runtime.")) {
          break; // The library declared it while running: what lies below is not the reason.
        }
        if (!isLibrary(className)) {
          String file = frame.getFileName();
          return file == null
              ? className
              : file.concat(":").concat(Integer.toString(frame.getLineNumber()));
        }
      }
      return UNKNOWN;
    }
  }
}

package dev.weir.internal.engine;

import dev.weir.internal.util.Log;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Gives the steps of a hot chain classes of their own. The JIT keeps one type profile for each call
 * in a class; in a shared {@code map} it fills with every lambda of the application, and inlining
 * stops. A copy sees one function and one next step, so the whole chain compiles into one loop.
 *
 * <p>Copies are shared by all chains that end in the same steps with the same lambda classes. Any
 * thread may call.
 */
final class Specializer {
  /** Past this, further pipelines run on the shared classes. */
  private static final int MAX_COPIES = 2048;

  private static final int MAX_SLOTS = 4 * MAX_COPIES;
  private static final int REFUSALS_PER_SWEEP = 64;

  /** Stands for a class in a key: one per class, compared by identity, and pinning no loader. */
  private static final ClassValue<WeakReference<Class<?>>> TOKENS =
      new ClassValue<>() {
        @Override
        protected WeakReference<Class<?>> computeValue(Class<?> type) {
          return new WeakReference<>(type);
        }
      };

  /** Read freely; written under the class's lock, which also guards the two counts. */
  private static final Map<Key, Slot> SLOTS = new ConcurrentHashMap<>();

  private static int copies;
  private static int refusals;

  /** A step's class and its arguments' classes, and the same for the steps that it inlines. */
  private record Key(List<WeakReference<Class<?>>> classes, @Nullable Slot next) {
    boolean isUnloaded() {
      return classes.stream().anyMatch(token -> token.refersTo(null))
          || (next != null && next.key.isUnloaded());
    }
  }

  private static final class Slot {
    final Key key;

    /** The work done by chains that start here, so that many medium runs add up. */
    final AtomicLong heat = new AtomicLong();

    /** Whether this slot has its copy, or will do without. */
    volatile boolean ready;

    /** Written before {@code ready}. */
    @Nullable ClassCopy copy;

    Slot(Key key) {
      this.key = key;
    }
  }

  private Specializer() {}

  /**
   * Credits {@code work} to a line of steps or relays, which runs from downstream to upstream.
   *
   * @return null if the line is not hot yet; else the copy for each link, or null where it has none
   */
  static @Nullable List<@Nullable ClassCopy> offer(
      List<Copyable> line, long work, Settings settings) {
    List<Slot> slots = new ArrayList<>(line.size());
    Slot head = null;
    boolean ready = true;
    for (Copyable link : line) {
      head = slot(link, link.inlinesNext() ? head : null);
      slots.add(head);
      ready &= head.ready;
    }
    if (head == null || (!ready && head.heat.addAndGet(work) < settings.specializeAfter())) {
      return null;
    }
    boolean defined = ready || define(line, slots);
    List<@Nullable ClassCopy> found = new ArrayList<>(slots.size());
    for (Slot slot : slots) {
      found.add(defined ? slot.copy : null);
    }
    return found;
  }

  private static Slot slot(Copyable step, @Nullable Slot next) {
    List<WeakReference<Class<?>>> classes = new ArrayList<>(3);
    classes.add(TOKENS.get(step.getClass()));
    for (Object argument : CopyableClass.of(step).arguments(step)) {
      classes.add(TOKENS.get(classOf(argument)));
    }
    Key key = new Key(classes, next);
    Slot slot = SLOTS.get(key);
    return slot != null ? slot : add(key);
  }

  private static Class<?> classOf(@Nullable Object argument) {
    if (argument instanceof Class<?> type) {
      return type;
    }
    return argument == null ? Void.class : argument.getClass();
  }

  private static synchronized Slot add(Key key) {
    if (SLOTS.size() >= MAX_SLOTS) {
      SLOTS.values().removeIf(slot -> slot.copy == null && !isUnderACopy(slot));
    }
    return SLOTS.computeIfAbsent(key, Slot::new);
  }

  /** A port at a chain's end has no copy, but is part of the keys of the steps that do. */
  private static boolean isUnderACopy(Slot slot) {
    return slot.ready && slot.key.next == null;
  }

  /** False if there is no room. Both lists run from downstream to upstream. */
  private static synchronized boolean define(List<Copyable> steps, List<Slot> slots) {
    long missing = slots.stream().filter(slot -> !slot.ready).distinct().count();
    if (copies + missing > MAX_COPIES && refusals++ % REFUSALS_PER_SWEEP == 0) {
      SLOTS.keySet().removeIf(Key::isUnloaded);
      copies = (int) SLOTS.values().stream().filter(slot -> slot.copy != null).count();
    }
    // A slot that was evicted meanwhile would hold a copy that nobody finds, or counts.
    if (copies + missing > MAX_COPIES || slots.stream().anyMatch(s -> SLOTS.get(s.key) != s)) {
      return false;
    }
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      if (!slot.ready) {
        slot.copy = CopyableClass.of(steps.get(i)).defineCopy();
        copies += slot.copy == null ? 0 : 1;
        slot.ready = true;
      }
    }
    return true;
  }

  /** Replaces each link that has a copy, in the list and in the line. */
  static void replace(List<Copyable> steps, List<@Nullable ClassCopy> found) {
    for (int i = 0; i < steps.size(); i++) {
      ClassCopy copy = found.get(i);
      try {
        if (copy != null) {
          steps.set(i, copy.takeOver(steps.get(i)));
        }
      } catch (ReflectiveOperationException | LinkageError failure) {
        Log.debug("Could not specialize " + steps.get(i).getClass().getName(), failure);
      }
      if (i > 0) {
        steps.get(i).link(steps.get(i - 1));
      }
    }
  }
}

package dev.weir.internal.specialize;

import dev.weir.internal.step.Step;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the copies of steps' classes. The JIT has one type profile for each call in a class; in a
 * shared {@code map} it fills with every lambda of the application, and inlining stops. A copy sees
 * one function and one next step, so a whole pipeline compiles into one loop.
 *
 * <p>A copy is shared by all steps with the same lambda classes that call the same steps. Any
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

  /** A step's class and its arguments' classes, and the slots that set it apart from its kind. */
  private record Key(List<WeakReference<Class<?>>> classes, List<Slot> context) {
    boolean isUnloaded() {
      return classes.stream().anyMatch(token -> token.refersTo(null))
          || context.stream().anyMatch(slot -> slot.unloaded);
    }
  }

  /** The place for one copy. */
  static final class Slot {
    private final Key key;

    /** The work of the islands that had such a step, so that many medium runs add up. */
    final AtomicLong work = new AtomicLong();

    /** Whether this slot has its copy, or will do without. */
    volatile boolean ready;

    /** Written before {@code ready}. */
    @Nullable ClassCopy copy;

    private boolean unloaded;

    private Slot(Key key) {
      this.key = key;
    }
  }

  private Specializer() {}

  static Slot slot(Step<?, ?> step, List<Slot> context) {
    List<WeakReference<Class<?>>> classes = new ArrayList<>(3);
    classes.add(TOKENS.get(step.getClass()));
    for (Object argument : CopyableClass.of(step).arguments(step)) {
      classes.add(TOKENS.get(classOf(argument)));
    }
    return slot(new Key(classes, context));
  }

  /** Stands for a lambda that makes inner streams, and has no copy. */
  static Slot rootSlot(Class<?> function) {
    Slot slot = slot(new Key(List.of(TOKENS.get(function)), List.of()));
    slot.ready = true;
    return slot;
  }

  /** Stands for one of the parts of a node in an inner stream, and has no copy. */
  static Slot partSlot(Slot node, int index) {
    return slot(new Key(List.of(), Collections.nCopies(index + 1, node)));
  }

  /** The slot of an inner stream's step, with its copy if there is room. */
  static Slot defineAfter(Slot previous, Step<?, ?> step) {
    Slot slot = slot(step, List.of(previous, previous)); // Twice, unlike any step that calls it.
    define(Map.of(slot, step));
    return slot;
  }

  private static Slot slot(Key key) {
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
      // The end of a chain may have no copy, and yet be part of the keys of steps that do.
      SLOTS.values().removeIf(s -> s.copy == null && !(s.ready && s.key.context.isEmpty()));
    }
    return SLOTS.computeIfAbsent(key, Slot::new);
  }

  /** Gives each slot a copy of its step's class. False if there is no room for all. */
  static synchronized boolean define(Map<Slot, Step<?, ?>> models) {
    long missing = models.keySet().stream().filter(slot -> !slot.ready).count();
    if (copies + missing > MAX_COPIES && refusals++ % REFUSALS_PER_SWEEP == 0) {
      sweep();
    }
    // A slot that was evicted meanwhile would hold a copy that nobody finds, or counts.
    if (copies + missing > MAX_COPIES
        || models.keySet().stream().anyMatch(slot -> SLOTS.get(slot.key) != slot)) {
      return false;
    }
    models.forEach(
        (slot, step) -> {
          if (!slot.ready) {
            slot.copy = CopyableClass.of(step).defineCopy();
            copies += slot.copy == null ? 0 : 1;
            slot.ready = true;
          }
        });
    return true;
  }

  private static void sweep() {
    while (SLOTS.values().removeIf(slot -> slot.unloaded = slot.key.isUnloaded())) {
      // Those that had the removed ones in their keys are next.
    }
    copies = (int) SLOTS.values().stream().filter(slot -> slot.copy != null).count();
  }
}

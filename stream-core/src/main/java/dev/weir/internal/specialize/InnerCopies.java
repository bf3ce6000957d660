package dev.weir.internal.specialize;

import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.island.Settings;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Step;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The copies for the inner streams of one place in the code. Each stream may be too short to get
 * hot, but they mostly have the same steps; so once they are hot together, new ones are made of
 * copies from the start. Any thread may call.
 */
public final class InnerCopies {
  /** Making and ending a stream costs about as much as this many elements. */
  private static final int WORK_OF_A_STREAM = 16;

  /** Beyond so many positions the streams differ too much for copies to pay. */
  private static final int MAX_POSITIONS = 96;

  private static final ClassValue<InnerCopies> BY_FUNCTION =
      new ClassValue<>() {
        @Override
        protected InnerCopies computeValue(Class<?> function) {
          return new InnerCopies(function);
        }
      };

  private final Position start;
  private final Position deadEnd = new Position(Void.class, null);

  /** Racing runs lose some counts, which only delays the copies. */
  private long work;

  /** Guarded by this. */
  private int positions;

  private InnerCopies(Class<?> function) {
    start = new Position(Void.class, null);
    start.slot = Specializer.rootSlot(function);
  }

  public static InnerCopies of(Class<?> function) {
    return BY_FUNCTION.get(function);
  }

  /** Another stream is about to be made. Returns whether to make it of copies. */
  public boolean countStream(Settings settings) {
    if (work >= settings.specializeAfter()) {
      return true;
    }
    work += WORK_OF_A_STREAM;
    return false;
  }

  public Position start() {
    return start;
  }

  /** A step of an inner stream, known by the factories of all that were made up to it. */
  public final class Position {
    private final Class<?> factory;
    private final @Nullable Position before;

    /** Another step that has come after {@code before}. */
    private final @Nullable Position alternative;

    private volatile @Nullable Position following;

    // Written under the lock. A reader that misses them makes its step on the shared class.
    private Specializer.@Nullable Slot slot;
    private @Nullable StepMaker maker;

    private Position(Class<?> factory, @Nullable Position before) {
      this.factory = factory;
      this.before = before;
      this.alternative = before == null ? null : before.following;
    }

    public Position next(Class<?> nextFactory) {
      for (Position position = following; position != null; position = position.alternative) {
        if (position.factory == nextFactory) {
          return position;
        }
      }
      return this == deadEnd || positions >= MAX_POSITIONS ? deadEnd : add(nextFactory);
    }

    private Position add(Class<?> nextFactory) {
      synchronized (InnerCopies.this) {
        Position added = new Position(nextFactory, this);
        following = added;
        positions++;
        return added;
      }
    }

    /** Makes a step, and {@linkplain Step#place places} it. */
    public Step<?, ?> make(
        Supplier<? extends Step<?, ?>> steps,
        Chain chain,
        @Nullable Step<?, ?> last,
        Attributes attributes,
        @Nullable Leaf leaf,
        int traits) {
      StepMaker known = maker;
      if (known != null) {
        return known.make(steps, chain, last, attributes, leaf, traits);
      }
      Step<?, ?> step = steps.get();
      if (slot == null && before != null) {
        learnFrom(step, before);
      }
      step.place(chain, last, attributes, leaf, traits);
      return step;
    }

    private void learnFrom(Step<?, ?> step, Position previous) {
      synchronized (InnerCopies.this) {
        if (slot == null && previous.slot != null) {
          slot = Specializer.defineAfter(previous.slot, step);
          ClassCopy copy = slot.copy;
          maker = copy == null ? null : copy.maker();
        }
      }
    }
  }
}

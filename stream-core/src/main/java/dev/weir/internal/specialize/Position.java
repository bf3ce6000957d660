package dev.weir.internal.specialize;

import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A place in the inner streams of one function, counted from their downstream end. It learns which
 * operators stand there, one with each stream, and then makes their steps of copies. Any thread may
 * call: a maker is immutable, and one that is overwritten or seen late is merely learnt again.
 */
public final class Position {
  /** Makes the last operator of a row, if it is the one that it knows, after all before it. */
  abstract static class Maker {
    abstract Step<?, ?> append(
        Builder builder, @Nullable Step<?, ?> last, Node row, Attributes attributes);
  }

  /**
   * Null until it has learnt. A copy calls it directly, and so has a type profile for that call.
   */
  @Nullable Maker maker;

  private final InnerCopies copies;

  /** Sets the copies for this position apart from others. */
  private final Specializer.Slot context;

  Position(InnerCopies copies, Specializer.Slot context) {
    this.copies = copies;
    this.context = context;
  }

  /** As {@link Builder#appendParts}. */
  public Step<?, ?> append(
      Builder builder, @Nullable Step<?, ?> last, Node row, Attributes attributes) {
    Maker known = maker;
    return known == null
        ? learn(builder, last, row, attributes)
        : known.append(builder, last, row, attributes);
  }

  private Step<?, ?> learn(
      Builder builder, @Nullable Step<?, ?> last, Node row, Attributes attributes) {
    Step<?, ?> step = builder.appendParts(last, row, attributes, null);
    if (copies.takePosition()) {
      try {
        Node own = row instanceof Linear linear ? linear.downstream : row;
        maker =
            own instanceof StepGraph<?, ?> leaf ? stepMaker(leaf, step) : new OfParts(this, own);
      } catch (Throwable failure) {
        builder.abandon(step, failure);
        throw failure;
      }
    }
    return step;
  }

  private Maker stepMaker(StepGraph<?, ?> leaf, Step<?, ?> step) {
    Specializer.Slot slot = Specializer.defineAfter(context, step);
    Maker constant =
        slot.copy == null
            ? null
            : slot.copy.maker(
                leaf.factory.getClass(), new Position(copies, slot), new Position(copies, context));
    return constant == null ? new OfParts(this, leaf) : constant;
  }

  private Position part(int index) {
    return new Position(copies, Specializer.partSlot(context, index));
  }

  /** For a junction with its branch, a flow of several operators, or a step that has no copy. */
  private static final class OfParts extends Maker {
    private final Class<?> kind;
    private final Position upstream;
    private final Position otherwise;
    private final Position[] parts = new Position[Builder.PARTS];

    OfParts(Position position, Node node) {
      kind = kindOf(node);
      upstream = position.part(parts.length);
      otherwise = position.part(parts.length + 1);
      Arrays.setAll(parts, position::part);
    }

    private static Class<?> kindOf(Node node) {
      return node instanceof StepGraph<?, ?> leaf ? leaf.factory.getClass() : node.getClass();
    }

    @Override
    Step<?, ?> append(Builder builder, @Nullable Step<?, ?> last, Node row, Attributes attributes) {
      Linear linear = row instanceof Linear several ? several : null;
      Node own = linear == null ? row : linear.downstream;
      if (kindOf(own) != kind) {
        return otherwise.append(builder, last, row, attributes);
      }
      Step<?, ?> before =
          linear == null ? last : upstream.append(builder, last, linear.upstream, attributes);
      return builder.appendParts(before, own, attributes, parts);
    }
  }
}

package dev.weir.restart;

import dev.weir.graph.Attributes;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;

/**
 * An element on its way into or out of a flow that {@code atLeastOnce} wraps. The wrapper keeps
 * each input and accounts for it, so neither this nor anything inside the flow is a loss, and the
 * user's discard hook must not hear of it.
 */
record Carried<T>(T element) implements NoLoss {
  /** For the wrapper, whose ports to the flow discard with its attributes. */
  static final Attributes NOT_DISCARDED = Attributes.onDiscard(NoLoss.class, carried -> {});

  private static final Attributes NOTHING_DISCARDED = Attributes.onDiscard(Object.class, any -> {});

  static <I, O, M> Flow<Carried<I>, Carried<O>, M> through(Flow<I, O, M> flow) {
    return Flow.<Carried<I>, I>fromFunction(Carried::element)
        .<O, M, M>viaMat(flow, Keep.right())
        .<Carried<O>>map(Carried::new)
        .addAttributes(NOTHING_DISCARDED);
  }
}

package dev.weir.internal.materialize;

import dev.weir.graph.Attributes;
import dev.weir.graph.Attributes.InputBuffer;
import dev.weir.internal.boundary.Boundary;
import dev.weir.internal.boundary.BoundaryReader;
import dev.weir.internal.boundary.BoundaryWriter;
import dev.weir.internal.host.LogicStage;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.Meter;
import dev.weir.internal.island.Traffic;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Link;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.Tap;
import java.util.ArrayList;
import java.util.List;

/** Connects the stages of one materialization, and then hands them to their islands. */
final class Wiring {
  private final boolean fusion;

  /** Every {@link LogicStage} and {@link Step}, in the order of their creation. */
  private final List<Object> parts = new ArrayList<>();

  private final List<Step<?, ?>> ports = new ArrayList<>(0);

  Wiring(boolean fusion) {
    this.fusion = fusion;
  }

  void add(LogicStage stage) {
    parts.add(stage);
  }

  Step<?, ?> add(Step<?, ?> step) {
    parts.add(step);
    return step;
  }

  /** As {@link #add}, for a step that stands for a port. Its stage cleans up if the graph fails. */
  Step<?, ?> addPort(Step<?, ?> step) {
    ports.add(step);
    return step;
  }

  void connect(Step<?, ?> outlet, Step<?, ?> inlet) {
    if (outlet.island() == inlet.island()) {
      connectOnOneIsland(tapped(outlet, inlet), inlet);
      return;
    }
    Attributes sender = outlet.attributes();
    Attributes receiver = inlet.attributes();
    InputBuffer buffer =
        receiver.getAttribute(
            InputBuffer.class, sender.getAttribute(InputBuffer.class, InputBuffer.DEFAULT));
    Boundary<Object> boundary =
        new Boundary<>(buffer.max(), outlet.island().endListener, inlet.island().endListener);
    connect(outlet, added(new BoundaryWriter<>(boundary), outlet.island(), sender));
    connect(added(new BoundaryReader<>(boundary), inlet.island(), receiver), inlet);
  }

  /** {@code outlet} or, if either side is metered, a tap behind it. */
  private Step<?, ?> tapped(Step<?, ?> outlet, Step<?, ?> inlet) {
    Meter sender = outlet.meter();
    Meter receiver = inlet.meter();
    if (sender == null && receiver == null) {
      return outlet;
    }
    Traffic traffic = new Traffic(outlet.island(), sender, receiver);
    if (sender != null) {
      sender.sends(traffic);
    }
    if (receiver != null) {
      receiver.receives(traffic);
    }
    // The receiver's discard hook comes first, as it does without a tap.
    Attributes both = outlet.attributes().and(inlet.attributes());
    Step<?, ?> tap = added(new Tap<>(traffic), outlet.island(), both);
    outlet.link(tap);
    return tap;
  }

  private Step<?, ?> added(Step<?, ?> step, Island island, Attributes attributes) {
    step.bind(island, attributes, null, 0);
    return add(step);
  }

  /** With fusion off a port queues by itself, so only two operators need a link. */
  private void connectOnOneIsland(Step<?, ?> outlet, Step<?, ?> inlet) {
    if (fusion || outlet.leaf() == null || inlet.leaf() == null) {
      outlet.link(inlet);
    } else {
      Link.between(outlet, inlet);
    }
  }

  /** Makes every stage a member of its island. */
  void commit() {
    for (int i = 0; i < parts.size(); i++) {
      Object part = parts.get(i);
      if (part instanceof LogicStage stage) {
        stage.join();
      } else if (part instanceof Step<?, ?> step && !step.isInChain()) {
        joinAsChains(firstOf(step));
      }
    }
    for (int i = 0; i < ports.size(); i++) {
      if (!ports.get(i).isInChain()) {
        joinAsChains(firstOf(ports.get(i)));
      }
    }
  }

  /** The first of the steps that {@code step} is linked to. A ring of steps is cut open. */
  private static Step<?, ?> firstOf(Step<?, ?> step) {
    Step<?, ?> first = step;
    for (Step<?, ?> before = first.upstream(); before != null; before = first.upstream()) {
      if (before == step) {
        Link.between(step, first);
      } else {
        first = before;
      }
    }
    return first;
  }

  private static void joinAsChains(Step<?, ?> first) {
    Step<?, ?> step = first;
    for (int length = 1; step.downstream() != null; step = step.downstream()) {
      Step<?, ?> following = step.downstream();
      if (++length > Chain.MAX_STEPS && following.downstream() != null) {
        Link.between(step, following);
        new Chain(step.downstream()).join();
        step = firstOf(following);
        length = 2;
      }
    }
    new Chain(step).join();
  }

  /** Stops every stage of a graph that cannot run. */
  void abandon(Throwable cause) {
    for (Object part : parts) {
      if (part instanceof LogicStage stage) {
        stage.abandon(cause);
      } else if (part instanceof Step<?, ?> step) {
        step.stop(cause);
      }
    }
  }
}

package dev.weir.internal.engine;

import dev.weir.graph.Attributes;
import dev.weir.graph.Attributes.InputBuffer;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.SinkLogic;
import dev.weir.stage.SourceLogic;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Connects the stages of one materialization, and then hands them to their islands. */
final class Wiring {
  private final boolean fusion;

  /** Every {@link LogicStage} and {@link Step}, in the order of their creation. */
  private final List<Object> parts = new ArrayList<>();

  Wiring(boolean fusion) {
    this.fusion = fusion;
  }

  void add(LogicStage stage) {
    parts.add(stage);
  }

  void add(Step<?, ?> step) {
    parts.add(step);
  }

  void connect(End outlet, End inlet) {
    if (islandOf(outlet) == islandOf(inlet)) {
      connectOnOneIsland(tapped(outlet, inlet), inlet);
      return;
    }
    Attributes sender = attributesOf(outlet);
    Attributes receiver = attributesOf(inlet);
    InputBuffer buffer =
        receiver.getAttribute(
            InputBuffer.class, sender.getAttribute(InputBuffer.class, InputBuffer.DEFAULT));
    Boundary<Object> boundary = new Boundary<>(buffer.max());
    connect(outlet, added(new BoundaryWriter<>(boundary), islandOf(outlet), sender));
    connect(added(new BoundaryReader<>(boundary), islandOf(inlet), receiver), inlet);
  }

  /** {@code outlet} or, if either side is metered, a tap behind it. */
  private End tapped(End outlet, End inlet) {
    Meter sender = meterOf(outlet);
    Meter receiver = meterOf(inlet);
    if (sender == null && receiver == null) {
      return outlet;
    }
    Traffic traffic = new Traffic(islandOf(outlet), sender, receiver);
    if (sender != null) {
      sender.sends(traffic);
    }
    if (receiver != null) {
      receiver.receives(traffic);
    }
    // The receiver's discard hook comes first, as it does without a tap.
    Attributes both = attributesOf(outlet).and(attributesOf(inlet));
    Step<?, ?> tap = added(new Tap<>(traffic), islandOf(outlet), both);
    connectOnOneIsland(outlet, tap);
    return tap;
  }

  private Step<?, ?> added(Step<?, ?> step, Island island, Attributes attributes) {
    step.bind(island, attributes);
    parts.add(step);
    return step;
  }

  private void connectOnOneIsland(End outlet, End inlet) {
    if (fusion && outlet instanceof Step<?, ?> from && inlet instanceof Step<?, ?> to) {
      from.link(to);
    } else {
      connectLocally(outlet, inlet);
    }
  }

  /** Connects through a pair of ports, giving a step one if it needs one. */
  @SuppressWarnings("unchecked") // The DSL's signatures have checked the element types.
  static void connectLocally(End outlet, End inlet) {
    Port output = outlet instanceof Step<?, ?> step ? outletAfter(step, inlet) : (Port) outlet;
    Port input = inlet instanceof Step<?, ?> step ? inletBefore(step, outlet) : (Port) inlet;
    ((Input<Object>) input).connect((Output<Object>) output);
  }

  private static Port outletAfter(Step<?, ?> step, End receiver) {
    OutletStep<?> outlet =
        fusibleLogicAt(receiver) instanceof SinkLogic<?> logic
            ? FeedingStep.of(logic)
            : new OutletStep<>(new Output<>("out"));
    outlet.bind(step.island, step.attributes);
    outlet.port.bind(step.island, step.attributes);
    step.link(outlet);
    return outlet.port;
  }

  private static Port inletBefore(Step<?, ?> step, End sender) {
    InletStep<?> inlet =
        fusibleLogicAt(sender) instanceof SourceLogic<?> logic
            ? PollingStep.of(logic)
            : new InletStep<>(new Input<>("in"));
    inlet.bind(step.island, step.attributes);
    inlet.port.bind(step.island, step.attributes);
    inlet.link(step);
    return inlet.port;
  }

  /** The logic whose only port {@code end} is, if fusion is on. */
  private static @Nullable GraphStageLogic fusibleLogicAt(End end) {
    return end instanceof Port port
            && port.island.engine.settings.fusion()
            && port.owner instanceof LogicStage stage
            && stage.ports.length == 1
            && stage.ports[0] == port
        ? stage.logic()
        : null;
  }

  /** The first of the steps that {@code step} is linked to. A ring of steps is cut open. */
  static Step<?, ?> firstOf(Step<?, ?> step) {
    Step<?, ?> first = step;
    while (first.previous != null) {
      if (first.previous == step) {
        connectLocally(step, first);
      }
      first = first.previous;
    }
    return first;
  }

  /** Makes every stage a member of its island. */
  void commit() {
    for (int i = 0; i < parts.size(); i++) {
      Object part = parts.get(i);
      if (part instanceof LogicStage stage) {
        stage.join();
      } else if (part instanceof Step<?, ?> step && step.chain == null) {
        joinAsChains(firstOf(step));
      }
    }
  }

  private static void joinAsChains(Step<?, ?> first) {
    Step<?, ?> head = first;
    int length = 1;
    for (Step<?, ?> step = first; step.next != null; step = step.next) {
      if (++length > Chain.MAX_STEPS && step.next.next != null) {
        Step<?, ?> following = step.next;
        connectLocally(step, following);
        Chain.join(head);
        head = firstOf(following);
        step = head;
        length = 2;
      }
    }
    Chain.join(head);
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

  private static Island islandOf(End end) {
    return end instanceof Step<?, ?> step ? step.island : ((Port) end).island;
  }

  private static Attributes attributesOf(End end) {
    return end instanceof Step<?, ?> step ? step.attributes : ((Port) end).attributes;
  }

  private static @Nullable Meter meterOf(End end) {
    if (end instanceof Step<?, ?> step) {
      return step.meter;
    }
    return ((Port) end).owner instanceof LogicStage stage ? stage.meter : null;
  }
}

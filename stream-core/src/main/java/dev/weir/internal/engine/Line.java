package dev.weir.internal.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The logics that follow one outlet in a row, up to a junction or a chain. Once the line is hot,
 * elements go through it by {@linkplain Relay direct calls}, which the JIT can inline.
 */
final class Line {
  private static final int MAX_RELAYS = 128;

  /** Bounds the stack, in relays and steps: a line may end in a chain that feeds another line. */
  private static final int MAX_DEPTH = 320;

  private static final int CROWDED_PERIOD = 1024;
  private static final int PULLS_HELD_BACK = 32;

  private final Island island;
  private final Output<Object> start;
  private final Heat heat;
  private @Nullable Relay first;
  private int crowdedPulls;

  private Line(Output<Object> start) {
    this.island = start.island;
    this.start = start;
    // A chain at the end is to be specialized first, since the copies here depend on its classes.
    this.heat = new Heat(island.engine.settings, 2);
  }

  /** The line from the outlet of a chain or of a source's logic; null if fusion is off. */
  @SuppressWarnings("unchecked") // It is only ever given this outlet's elements.
  static @Nullable Line from(Output<?> start) {
    return start.island.engine.settings.fusion() ? new Line((Output<Object>) start) : null;
  }

  /** Pushes a chain's element. True if the outlet is still available. */
  boolean push(Object element) {
    Relay relay = readyRelay();
    if (relay == null) {
      start.push(element);
      return false;
    }
    start.peer.element = element;
    boolean pulled = relay.enter(island);
    if (pulled && island.isQuiet()) {
      return true;
    }
    start.useUpDemand();
    if (pulled) {
      island.enqueue(start);
    }
    return false;
  }

  /**
   * The outlet has been pulled. True if that is dealt with here, and its handler is not to be
   * called.
   */
  boolean interceptPull() {
    if (first != null && letOthersGoFirst()) {
      island.enqueue(start);
      return true;
    }
    Relay relay = start.owner instanceof LogicStage ? readyRelay() : null;
    if (relay != null) {
      relay.enter(island);
    }
    return relay != null;
  }

  /**
   * A stage that pulls as it pushes keeps two signals going round, so that the island is never
   * quiet. Holding back the pull lets the other die down; where it does not, that is tried rarely.
   */
  private boolean letOthersGoFirst() {
    if (island.isQuiet()) {
      crowdedPulls = 0;
      return false;
    }
    return (crowdedPulls++ & (CROWDED_PERIOD - 1)) < PULLS_HELD_BACK;
  }

  /** On a quiet island, an outlet that has been pulled has a receiver that still waits. */
  private @Nullable Relay readyRelay() {
    if (first == null && heat.add(1)) {
      offer();
    }
    Relay relay = first;
    return relay != null && island.isQuiet() && island.relayDepth + relay.depth <= MAX_DEPTH
        ? relay
        : null;
  }

  private void offer() {
    List<Copyable> relays = new ArrayList<>();
    if (start.owner instanceof LogicStage source) {
      relays.add(StageRelay.of(source, null, start));
    }
    Output<?> output = start;
    while (output != null && relays.size() < MAX_RELAYS) {
      output = addRelayFor(output.peer, relays);
    }
    for (int i = 1; i < relays.size(); i++) {
      relays.get(i - 1).link(relays.get(i));
    }
    Collections.reverse(relays);
    if (heat.offer(relays)) {
      relays.forEach(relay -> ((Relay) relay).attach());
      first = (Relay) relays.get(relays.size() - 1);
    }
  }

  /** Returns the outlet that the line goes on from, if any. */
  private static @Nullable Output<?> addRelayFor(Input<?> input, List<Copyable> relays) {
    if (input.owner instanceof Chain chain && chain.first() instanceof InletStep<?> inlet) {
      relays.add(new ChainRelay<>(inlet, inlet.next.getClass()));
    } else if (input.owner instanceof LogicStage stage
        && stage.inCount() == 1
        && stage.outCount() <= 1
        && stage.portAt(0) == input) {
      Output<?> output = stage.outCount() == 0 ? null : (Output<?>) stage.portAt(1);
      relays.add(StageRelay.of(stage, input, output));
      return output;
    }
    return null;
  }
}

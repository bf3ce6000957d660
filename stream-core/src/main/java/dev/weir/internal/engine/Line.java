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
  // Together these bound the stack: a line may end in a chain that feeds another line.
  private static final int MAX_RELAYS = 16;
  private static final int MAX_NESTED = 4;

  private static final int CROWDED_PERIOD = 1024;
  private static final int PULLS_HELD_BACK = 32;

  private final Output<Object> start;
  private final Heat heat;
  private @Nullable Relay first;
  private int crowdedPulls;

  private Line(Output<Object> start) {
    this.start = start;
    // A chain at the end is to be specialized first, since the copies here depend on its classes.
    this.heat = new Heat(start.island.engine.settings, 2);
  }

  /** The line from the outlet of a chain or of a source's logic; null if fusion is off. */
  @SuppressWarnings("unchecked") // It is only ever given this outlet's elements.
  static @Nullable Line from(Output<?> start) {
    return start.island.engine.settings.fusion() ? new Line((Output<Object>) start) : null;
  }

  /** Pushes a chain's element. True if the outlet is available again. */
  boolean push(Object element) {
    Relay relay = readyRelay();
    if (relay == null) {
      start.push(element);
      return false;
    }
    start.pushRelayed(element);
    if (!serve(relay)) {
      return false;
    }
    if (!start.island.isQuiet()) {
      start.island.enqueue(start);
      return false;
    }
    start.takePull();
    return true;
  }

  /**
   * The outlet has been pulled. True if that is dealt with here, and its handler is not to be
   * called.
   */
  boolean interceptPull() {
    if (first != null && letOthersGoFirst()) {
      start.island.enqueue(start);
      return true;
    }
    Relay relay = start.owner instanceof LogicStage ? readyRelay() : null;
    if (relay != null) {
      serve(relay);
    }
    return relay != null;
  }

  /**
   * A stage that pulls as it pushes keeps two signals going round, so that the island is never
   * quiet. Holding back the pull lets the other die down; where it does not, that is tried rarely.
   */
  private boolean letOthersGoFirst() {
    if (start.island.isQuiet()) {
      crowdedPulls = 0;
      return false;
    }
    return (crowdedPulls++ & (CROWDED_PERIOD - 1)) < PULLS_HELD_BACK;
  }

  private boolean serve(Relay relay) {
    Island island = start.island;
    island.runningLines++;
    try {
      return relay.servePush();
    } finally {
      island.runningLines--;
      island.relayed = Island.NOBODY;
    }
  }

  private @Nullable Relay readyRelay() {
    if (first == null && heat.add(1)) {
      offer();
    }
    Relay relay = first;
    Island island = start.island;
    return relay != null
            && island.isQuiet()
            && island.runningLines < MAX_NESTED
            && start.peer.hasBeenPulled()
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
      relays.forEach(relay -> ((Relay) relay).capturePorts());
      first = (Relay) relays.get(relays.size() - 1);
    }
  }

  /** Returns the outlet that the line goes on from, if any. */
  private static @Nullable Output<?> addRelayFor(Input<?> input, List<Copyable> relays) {
    if (input.getHandler() instanceof InletStep<?> inlet) {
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

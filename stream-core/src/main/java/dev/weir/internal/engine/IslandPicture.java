package dev.weir.internal.engine;

import dev.weir.internal.blueprint.Label;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.blueprint.Sites;
import dev.weir.internal.snapshot.IslandView;
import dev.weir.internal.snapshot.IslandView.Motion;
import dev.weir.internal.util.Log;
import dev.weir.snapshot.ConnectionSnapshot.State;
import dev.weir.stage.GraphStageLogic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One island's stages, and the ends of their connections. A <em>joint</em> is whatever an element
 * passes on its way: a step, an input or a boundary. The {@link Collage} follows the joints from
 * each outlet to an inlet.
 */
final class IslandPicture {
  record Outlet(StagePicture stage, Object joint) {}

  record Inlet(StagePicture stage, State state) {}

  /** The way on from a joint that is no stage of the user's. */
  record Passage(Object next, @Nullable Traffic traffic) {}

  final Island island;
  final long activity;
  final List<StagePicture> stages = new ArrayList<>();
  final Map<LogicStage, StagePicture> logics = new HashMap<>(2);
  final List<Outlet> outlets = new ArrayList<>();
  final Map<Object, Inlet> inlets = new HashMap<>(4);
  final Map<Object, Passage> passages = new HashMap<>(2);
  Motion motion = Motion.MOVING;

  /** If not, the island may be running, so nothing is called that could write or is the user's. */
  private final boolean inside;

  private String thread = "";
  private List<StackTraceElement> stack = List.of();

  private IslandPicture(Island island, boolean inside) {
    this.island = island;
    this.inside = inside;
    this.activity = island.activity();
    for (Member member = island.firstMember(); member != null; member = member.nextMember) {
      if (member instanceof LogicStage stage) {
        addLogic(stage);
      } else if (member instanceof Chain chain) {
        addChain(chain.last(), null, false);
      }
    }
  }

  /** The caller has the island to itself. */
  static IslandPicture fromInside(Island island) {
    return new IslandPicture(island, true);
  }

  /** A look without synchronization, which is exact as far as the island is really stuck. */
  static IslandPicture fromOutside(Island island, long earlierActivity) {
    IslandPicture picture = new IslandPicture(island, false);
    picture.findMotion(picture.activity != earlierActivity);
    return picture;
  }

  private void findMotion(boolean moved) {
    Thread running = island.thread;
    if (running == null) {
      motion = moved ? Motion.MOVING : Motion.WITHOUT_THREAD;
      return;
    }
    Thread.State state = running.getState();
    List<StackTraceElement> frames = List.of(running.getStackTrace());
    boolean blocks =
        state != Thread.State.RUNNABLE
            || (!frames.isEmpty() && frames.get(0).isNativeMethod() && isInput(frames.get(0)));
    if (island.thread == running && (!moved || (blocks && island.isOnDefaultPool()))) {
      motion = blocks ? Motion.BLOCKING : Motion.COMPUTING;
      thread = running.getName();
      stack = frames;
    }
  }

  /** A thread that waits for a file or a socket counts as runnable. */
  private static boolean isInput(StackTraceElement frame) {
    String name = frame.getClassName();
    return name.startsWith("sun.nio.")
        || name.startsWith("java.io.")
        || name.startsWith("java.net.");
  }

  /** The caller has the island to itself once more. */
  void confirmStillness() {
    if (island.activity() == activity) {
      motion = Motion.STILL;
    }
  }

  IslandView toView(int number) {
    boolean stuck = !stack.isEmpty();
    return new IslandView(number, motion, stuck && island.isOnDefaultPool(), thread, stack);
  }

  private void addLogic(LogicStage stage) {
    GraphStageLogic logic = stage.logic();
    if (logic == null) {
      return;
    }
    StagePicture picture = new StagePicture(stage.label(), stage.meter);
    picture.builtIn = Sites.isLibrary(logic.getClass().getName());
    stages.add(picture);
    logics.put(stage, picture);
    guarded(
        () -> {
          stage.openPorts().forEach(port -> addPort(picture, port));
          if (inside || picture.builtIn) {
            logic.report(picture);
          }
        });
  }

  private void addPort(StagePicture owner, Port port) {
    if (port instanceof Input<?> input) {
      inlets.put(input, inlet(owner, input.hasBeenPulled()));
    } else if (port instanceof Output<?> output) {
      outlets.add(new Outlet(owner, output.peer));
      owner.demand |= output.isAvailable();
    }
  }

  /**
   * Adds a chain from its end, since demand comes from there.
   *
   * @param host the step that runs it and may have {@code wanted} an element; null for a member
   */
  private void addChain(@Nullable SinkStep<?> last, @Nullable StagePicture host, boolean wanted) {
    if (last == null) {
      return;
    }
    int firstAdded = stages.size();
    boolean demand = host == null ? inside && last.hasDemand() : wanted;
    List<StagePicture> added = new ArrayList<>();
    for (Step<?, ?> step = last; step != null; step = step.previous) {
      Leaf leaf = step.leaf;
      if (leaf != null && !step.isConnector()) {
        StagePicture picture = addStep(step, leaf, demand);
        demand = picture.wantsInput;
        added.add(picture);
      } else {
        addConnector(step, host, demand, added);
      }
    }
    Collections.reverse(added);
    stages.addAll(firstAdded, added);
    for (StagePicture picture : added) {
      picture.hosted.forEach(each -> addChain(each.inner().last(), picture, each.wanted()));
    }
  }

  private StagePicture addStep(Step<?, ?> step, Leaf leaf, boolean demand) {
    StagePicture picture = new StagePicture(leaf.label(step.attributes), step.meter);
    picture.demand = demand;
    picture.wantsInput = (demand && !step.holding) || step.readsAhead;
    guarded(() -> step.report(picture));
    if (step.previous != null) {
      inlets.put(step, inlet(picture, picture.wantsInput));
    }
    if (step.next != null) {
      outlets.add(new Outlet(picture, step.next));
    }
    return picture;
  }

  private void addConnector(
      Step<?, ?> step, @Nullable StagePicture host, boolean demand, List<StagePicture> added) {
    Boundary<?> boundary = step.boundary();
    if (step instanceof OutletStep<?> outlet) {
      passages.put(step, new Passage(outlet.port.peer, null));
    } else if (step instanceof InletStep<?> inlet) {
      passages.put(inlet.port, new Passage(step.next, null));
    } else if (boundary != null && step.next == null) {
      passages.put(step, new Passage(boundary, null));
    } else if (boundary != null && boundary.readAhead == 0) {
      passages.put(boundary, new Passage(step.next, null));
    } else if (boundary != null) {
      added.add(addBuffer(step, boundary));
    } else if (host != null && step.next == null) {
      inlets.put(step, inlet(host, demand));
    } else if (host != null && step instanceof SourceStep) {
      outlets.add(new Outlet(host, step.next));
    } else {
      passages.put(step, new Passage(step.next, step.traffic()));
    }
  }

  /** A boundary that holds elements is shown as a stage, on its reader's island. */
  private StagePicture addBuffer(Step<?, ?> reader, Boundary<?> boundary) {
    StagePicture picture = new StagePicture(Label.of("async", reader.attributes, null), null);
    reader.report(picture);
    if (!boundary.isWriterClosed()) {
      inlets.put(boundary, new Inlet(picture, stateOf(picture.wantsInput)));
    }
    outlets.add(new Outlet(picture, reader.next));
    return picture;
  }

  private Inlet inlet(StagePicture stage, boolean wanted) {
    return new Inlet(stage, inside ? stateOf(wanted) : State.MOVING);
  }

  private static State stateOf(boolean wanted) {
    return wanted ? State.AWAITING_ELEMENT : State.BACKPRESSURED;
  }

  private void guarded(Runnable look) {
    try {
      look.run();
    } catch (RuntimeException | AssertionError | LinkageError failure) {
      if (inside) { // From outside, it only means that the island has moved.
        Log.error("A stage's report threw", failure);
      }
    }
  }
}

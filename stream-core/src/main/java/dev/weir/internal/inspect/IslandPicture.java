package dev.weir.internal.inspect;

import dev.weir.internal.blueprint.Label;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.blueprint.Sites;
import dev.weir.internal.boundary.Boundary;
import dev.weir.internal.host.LogicStage;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.Member;
import dev.weir.internal.island.Traffic;
import dev.weir.internal.snapshot.IslandView;
import dev.weir.internal.snapshot.IslandView.Motion;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Link;
import dev.weir.internal.step.Step;
import dev.weir.internal.util.Log;
import dev.weir.internal.util.WeirThread;
import dev.weir.snapshot.ConnectionSnapshot.State;
import dev.weir.stage.GraphStageLogic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One island's stages, and the ends of their connections. A <em>joint</em> is whatever an element
 * passes on its way: a step or a boundary. The {@link SnapshotAssembler} follows the joints from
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

  /** By step or {@link LogicStage}. */
  final Map<Object, StagePicture> owners = new HashMap<>(4);

  final List<Outlet> outlets = new ArrayList<>();
  final Map<Object, Inlet> inlets = new HashMap<>(4);
  final Map<Object, Passage> passages = new HashMap<>(2);
  Motion motion = Motion.MOVING;

  /** If not, the island may be running, so nothing is called that could write or is the user's. */
  private final boolean inside;

  /** The steps that stand for ports, each with whether an element is wanted there. */
  private final Map<Step<?, ?>, Boolean> portSteps = new LinkedHashMap<>(2);

  private String thread = "";
  private List<StackTraceElement> stack = List.of();

  private IslandPicture(Island island, boolean inside) {
    this.island = island;
    this.inside = inside;
    this.activity = island.activity();
    for (Member member = island.firstMember(); member != null; member = member.nextMember()) {
      if (member instanceof LogicStage stage) {
        addLogic(stage);
      } else if (member instanceof Chain chain) {
        addChain(chain);
      }
    }
    portSteps.forEach(this::addPort);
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
    Thread running = island.thread();
    if (running == null) {
      motion = moved ? Motion.MOVING : Motion.WITHOUT_THREAD;
      return;
    }
    Thread.State state = running.getState();
    StackTraceElement[] frames = running.getStackTrace();
    boolean blocks = WeirThread.isBlocked(state, frames);
    if (island.thread() == running && (!moved || (blocks && island.isOnDefaultPool()))) {
      motion = blocks ? Motion.BLOCKING : Motion.COMPUTING;
      thread = running.getName();
      stack = List.of(frames);
    }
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
    StagePicture picture = new StagePicture(stage.label(), stage.meter(), inside);
    picture.builtIn = Sites.isLibrary(logic.getClass().getName());
    stages.add(picture);
    owners.put(stage, picture);
    guarded(
        () -> {
          picture.demand = stage.hasDemand();
          if (inside || picture.builtIn) {
            logic.report(picture);
          }
          if (stage.waitsForUnrunSubstream()) {
            picture.waitsForUnseen(SnapshotAssembler.OTHER_END);
          }
        });
  }

  /** Adds a chain from its end, since demand comes from there. */
  private void addChain(Chain chain) {
    int place = stages.size();
    boolean demand = false;
    for (Step<?, ?> step = chain.last(); step != null; step = step.upstream()) {
      Leaf leaf = step.leaf();
      Object whole = step.partOf();
      boolean isStage = leaf != null && !leaf.isWire();
      StagePicture picture =
          new StagePicture(
              leaf == null
                  ? Label.of("async", step.attributes(), null)
                  : leaf.label(step.attributes()),
              isStage ? step.meter() : null,
              inside);
      picture.demand = demand;
      look(step, picture);
      if (isStage) {
        addStep(step, picture, place);
      } else if (whole instanceof Boundary<?> boundary) {
        addEndOfRing(step, boundary, picture, place);
      } else if (step instanceof Link<?> link) {
        link.callees().forEach(exit -> passages.put(link, new Passage(exit, null)));
      } else if (whole == null || whole instanceof Traffic || whole instanceof Link) {
        passages.put(step, new Passage(step.downstream(), whole instanceof Traffic t ? t : null));
      } else {
        portSteps.put(step, step.downstream() == null ? picture.wantsInput : demand);
      }
      demand = whole instanceof Traffic ? demand : picture.wantsInput;
    }
  }

  private void look(Step<?, ?> step, StagePicture picture) {
    guarded(() -> step.picture(picture));
  }

  private void addStep(Step<?, ?> step, StagePicture picture, int place) {
    stages.add(place, picture);
    owners.put(step, picture);
    if (step.upstream() != null) {
      inlets.put(step, inlet(picture, picture.wantsInput));
    }
    if (step.downstream() != null) {
      outlets.add(new Outlet(picture, step.downstream()));
    }
  }

  /** A boundary that holds elements is shown as a stage, on its reader's island. */
  private void addEndOfRing(Step<?, ?> step, Boundary<?> ring, StagePicture picture, int place) {
    if (step.downstream() == null) {
      passages.put(step, new Passage(ring, null));
    } else if (ring.readAhead == 0) {
      passages.put(ring, new Passage(step.downstream(), null));
    } else {
      stages.add(place, picture);
      if (!ring.isWriterClosed()) {
        inlets.put(ring, new Inlet(picture, stateOf(picture.wantsInput)));
      }
      outlets.add(new Outlet(picture, step.downstream()));
    }
  }

  private void addPort(Step<?, ?> step, boolean wanted) {
    StagePicture owner = owners.get(step.partOf());
    if (owner == null) {
      return; // It has stopped, and its ending is on the way.
    }
    if (step.downstream() == null) {
      inlets.put(step, inlet(owner, wanted));
    } else {
      outlets.add(new Outlet(owner, step.downstream()));
    }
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

package dev.weir.internal.materialize;

import static dev.weir.internal.util.Stacks.pop;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Attributed;
import dev.weir.internal.blueprint.Branched;
import dev.weir.internal.blueprint.CancelCallsOnEnd;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Composite;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Mapped;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.Outline;
import dev.weir.internal.blueprint.Placement;
import dev.weir.internal.blueprint.Placement.OnBlockingDispatcher;
import dev.weir.internal.blueprint.Placement.OnDispatcher;
import dev.weir.internal.blueprint.ResumeOnWakingThread;
import dev.weir.internal.host.LogicStage;
import dev.weir.internal.host.StageLeaf;
import dev.weir.internal.island.Caller;
import dev.weir.internal.island.Environment;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.Meter;
import dev.weir.internal.island.Observation;
import dev.weir.internal.island.Run;
import dev.weir.internal.island.TurnInterrupter;
import dev.weir.internal.step.JunctionGraph;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Unchecked;
import dev.weir.runtime.Dispatcher;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run's walk over a blueprint, on the caller's thread and without recursion. Each node leaves
 * its open inlets, its open outlets and its materialized value on three stacks, for its parent.
 */
final class Materialization {
  /** What a node inherits. Nodes under one async boundary share an {@code island}. */
  private record Scope(Attributes attributes, LazyIsland lazyIsland, boolean resumesOnWaker) {
    Scope(Attributes attributes, LazyIsland lazyIsland) {
      this(attributes, lazyIsland, Materialization.resumesOnWaker(attributes));
    }

    /** The island for a stage. */
    Island island() {
      Island island = lazyIsland.get();
      if (resumesOnWaker) {
        island.resumeOnWakingThread();
      }
      return island;
    }
  }

  /** A node whose children are being walked. */
  private static final class Frame {
    final @Nullable Frame parent;
    final Node node;
    final Scope scope;
    final boolean valueKept;
    int childrenDone;

    Frame(@Nullable Frame parent, Node node, Scope scope, boolean valueKept) {
      this.parent = parent;
      this.node = node;
      this.scope = scope;
      this.valueKept = valueKept;
    }
  }

  /** Made with its first stage, so that a boundary around nothing costs nothing. */
  private final class LazyIsland {
    private final Attributes attributes;
    private final boolean isRoot;
    private @Nullable Island island;

    LazyIsland(Attributes attributes, @Nullable Island island, boolean isRoot) {
      this.isRoot = isRoot;
      this.attributes = attributes;
      this.island = island;
    }

    Island get() {
      if (island == null) {
        island = newIsland(engine, run, attributes, isRoot);
        newIslands.add(island);
      }
      return island;
    }
  }

  private final Environment engine;

  /** Those of {@link Step} that every step gets. */
  private final int traits;

  private final Run run;
  private final boolean isRoot;
  private final Wiring wiring;
  private final List<Island> newIslands = new ArrayList<>(2);
  private final List<Step<?, ?>> inlets = new ArrayList<>(4);
  private final List<Step<?, ?>> outlets = new ArrayList<>(4);
  private final List<Object> values = new ArrayList<>(4);

  /** The meter of a logic that is being created, which nothing else would stop if that fails. */
  private @Nullable Meter unattached;

  private Materialization(Environment engine, Run run, boolean isRoot, int traits) {
    this.engine = engine;

    this.traits = traits;
    this.isRoot = isRoot;
    this.run = run;
    this.wiring = new Wiring(engine.settings().fusion());
  }

  /** Starts a run of a closed graph, and returns its materialized value. */
  static Object run(
      Engine engine,
      Node graph,
      Attributes attributes,
      @Nullable Caller caller,
      List<StreamObserver> observers) {
    Run run = new Run();
    run.caller = caller;
    run.name = Attributed.nameIn(attributes);
    if (graph.plainSteps > 0 && observers.isEmpty() && engine.settings().fusion()) {
      return runPlain(engine, run, graph, attributes);
    }
    Materialization walk = new Materialization(engine, run, true, 0);
    if (caller != null) {
      caller.islands = walk.newIslands;
    }
    Observation begun = walk.begin(graph, observers);
    try {
      Scope scope = new Scope(attributes, walk.new LazyIsland(attributes, null, true));
      return walk.start(null, graph, null, scope, true);
    } finally {
      if (begun != null) {
        begun.partEnded();
      }
    }
  }

  private static Object runPlain(Engine engine, Run run, Node graph, Attributes attributes) {
    Island island = newIsland(engine, run, attributes, true);
    if (resumesOnWaker(attributes)) {
      island.resumeOnWakingThread();
    }
    PlainBuilder builder = new PlainBuilder(island, 0);
    Object value = builder.buildClosed(graph, attributes);
    run.name = run.name == null ? builder.name : run.name;
    if (run.caller != null) {
      run.caller.islands = List.of(island);
    }
    island.launch();
    return value;
  }

  private static boolean resumesOnWaker(Attributes attributes) {
    return attributes.getAttribute(ResumeOnWakingThread.class).isPresent();
  }

  private static Island newIsland(
      Environment engine, Run run, Attributes attributes, boolean isRoot) {
    Placement placement = attributes.getAttribute(Placement.class).orElse(null);
    if (placement != null) {
      Dispatcher chosen = dispatcherOf(placement, engine);
      return CancelCallsOnEnd.isIn(attributes)
          ? TurnInterrupter.newIsland(engine, run, chosen)
          : new Island(engine, run, chosen, true);
    }
    Caller caller = run.caller;
    Dispatcher dispatcher =
        caller != null && (isRoot || caller.takesAllTurns) ? caller : engine.dispatcher();
    return new Island(engine, run, dispatcher, false);
  }

  private static Dispatcher dispatcherOf(Placement placement, Environment engine) {
    if (placement instanceof OnDispatcher on) {
      return on.dispatcher();
    }
    Dispatcher blocking = engine.blockingDispatcher();
    return ((OnBlockingDispatcher) placement).platformThreads()
        ? blocking.onPlatformThreads()
        : blocking;
  }

  /**
   * Adds a graph to the run of {@code host}, in whose turn this is called. Stages outside any async
   * boundary go on that island, as do the steps for the graph's open ports, if it has any.
   */
  static Object runBetween(
      Island host,
      @Nullable Step<?, ?> first,
      Node graph,
      @Nullable Step<?, ?> last,
      Attributes attributes,
      int traits,
      boolean valueKept) {
    Materialization walk = new Materialization(host.engine, host.run, false, traits);
    Scope scope = new Scope(attributes, walk.new LazyIsland(attributes, host, true));
    return walk.start(first, graph, last, scope, valueKept);
  }

  private @Nullable Observation begin(Node graph, List<StreamObserver> observers) {

    if (!observers.isEmpty()) {
      // They hear of the first stage before the walk has come to a name further on.
      run.name = run.name == null ? new Outline(graph).firstName() : run.name;
      run.observation = new Observation(run, observers);
    }
    return run.observation;
  }

  private Object start(
      @Nullable Step<?, ?> first,
      Node graph,
      @Nullable Step<?, ?> last,
      Scope scope,
      boolean valueKept) {
    try {
      walk(graph, scope, valueKept);
      if (first != null) {
        wiring.connect(wiring.addPort(first), pop(inlets));
      }
      if (last != null) {
        wiring.connect(pop(outlets), wiring.addPort(last));
      }
    } catch (Throwable failure) {
      run.failures.seen(failure);
      wiring.abandon(failure);
      run.failures.forget(failure); // It is the caller's now, and a stage may have to log it.
      if (unattached != null) {
        unattached.stop();
      }
      throw Unchecked.rethrow(failure);
    }
    wiring.commit();
    for (int i = 0; i < newIslands.size(); i++) {
      newIslands.get(i).launch();
    }
    return pop(values);
  }

  private void walk(Node root, Scope scope, boolean valueKept) throws Exception {
    Frame frame = enter(null, root, scope, valueKept);
    while (frame != null) {
      frame = advance(frame);
    }
  }

  /** Creates a leaf at once. Returns the frame to go on with. */
  private @Nullable Frame enter(@Nullable Frame parent, Node node, Scope scope, boolean valueKept)
      throws Exception {
    if (node instanceof StepGraph<?, ?> leaf) {

      createStep(leaf, scope, valueKept);
      return parent;
    }
    if (node instanceof StageLeaf leaf) {
      createLogic(leaf, scope, valueKept);
      return parent;
    }
    return new Frame(
        parent,
        node instanceof Branched branched ? branched.toComposite() : node,
        scope,
        valueKept);
  }

  /** Enters the frame's next child or, after the last, puts their results together. */
  private @Nullable Frame advance(Frame frame) throws Exception {
    int child = frame.childrenDone++;
    boolean kept = frame.valueKept;
    if (frame.node instanceof Linear linear) {
      if (child == 0) {
        return enter(
            frame, linear.upstream, frame.scope, kept && Combiners.keepsLeft(linear.combine));
      }
      if (child == 1) {
        return enter(
            frame, linear.downstream, frame.scope, kept && Combiners.keepsRight(linear.combine));
      }
      finish(linear);
    } else if (frame.node instanceof Composite composite) {
      if (child < composite.parts.size()) {
        Composite.Part part = composite.parts.get(child);
        return enter(frame, part.node(), frame.scope, kept && part.valueKept());
      }
      finish(composite);
    } else if (frame.node instanceof Mapped mapped) {
      if (child == 0) {
        return enter(frame, mapped.inner, frame.scope, true); // The function sees the value.
      }
      values.add(mapped.function.apply(pop(values)));
    } else {
      Attributed attributed = (Attributed) frame.node;
      return enter(frame.parent, attributed.inner, narrow(frame.scope, attributed), kept);
    }
    return frame.parent;
  }

  private Scope narrow(Scope outer, Attributed node) {
    if (isRoot && run.name == null) {
      run.name = node.name;
    }
    Attributes attributes = outer.attributes.and(node.all);
    return new Scope(
        attributes, node.startsIsland ? new LazyIsland(attributes, null, false) : outer.lazyIsland);
  }

  private void createStep(StepGraph<?, ?> leaf, Scope scope, boolean valueKept) {
    Island island = scope.island();
    Step<?, ?> step = leaf.create(island);
    boolean connects = leaf.isWire() || step.partOf() != null;
    Meter meter = connects ? null : meter(leaf, scope);
    step.bind(
        island,
        meter == null ? scope.attributes : scope.attributes.and(meter),
        step.partOf() == null ? leaf : null,
        traits | (valueKept ? Step.VALUE_KEPT : 0) | (meter == null ? 0 : Step.METERED));
    wiring.add(step);
    if (leaf instanceof JunctionGraph<?> junction) {
      addPorts(junction, step);
    } else {
      if (leaf.inlets > 0) {
        inlets.add(step);
      }
      if (leaf.outlets > 0) {
        outlets.add(step);
      }
    }
    values.add(step.materialize());
  }

  private void addPorts(JunctionGraph<?> leaf, Step<?, ?> junction) {
    (leaf.fansIn ? outlets : inlets).add(junction);
    for (int i = 0; i < (leaf.fansIn ? leaf.inlets : leaf.outlets); i++) {
      Step<?, ?> port = leaf.addPort(junction, i).newStep();
      (leaf.fansIn ? inlets : outlets).add(wiring.addPort(port));
    }
  }

  private void createLogic(StageLeaf leaf, Scope scope, boolean valueKept) throws Exception {
    Meter meter = meter(leaf, scope);
    unattached = meter;
    Attributes attributes = meter == null ? scope.attributes : scope.attributes.and(meter);
    Pair<GraphStageLogic, ?> created = leaf.stage.createLogicAndMaterializedValue(attributes);
    if (created == null || created.first() == null) {
      throw new NullPointerException(leaf.describe(scope.attributes) + " created no logic");
    }
    LogicStage stage = LogicStage.of(created.first());
    stage.bind(scope.island(), leaf, attributes, meter);
    unattached = null;
    wiring.add(stage);
    for (Object inlet : leaf.shape.getInlets()) {
      inlets.add(wiring.addPort(stage.stepFor(inlet)));
    }
    for (Object outlet : leaf.shape.getOutlets()) {
      outlets.add(wiring.addPort(stage.stepFor(outlet)));
    }
    if (stage.inCount() != leaf.inlets || stage.outCount() != leaf.outlets) {
      throw new IllegalArgumentException(
          "The logic of " + stage.describe() + " has ports that are not in the stage's shape");
    }
    stage.valueKept = valueKept && created.second() != NotUsed.getInstance();
    values.add(created.second());
  }

  private void finish(Linear linear) throws Exception {
    Step<?, ?> outlet = outlets.remove(outlets.size() - 1 - linear.downstream.outlets);
    wiring.connect(outlet, pop(inlets));
    Object right = pop(values);
    values.add(linear.combine.apply(pop(values), right));
  }

  private void finish(Composite composite) throws Exception {
    List<Step<?, ?>> partInlets = pop(inlets, composite.wires.size() + composite.inlets);
    List<Step<?, ?>> partOutlets = pop(outlets, composite.wires.size() + composite.outlets);
    for (Composite.Wire wire : composite.wires) {
      wiring.connect(partOutlets.get(wire.outlet()), partInlets.get(wire.inlet()));
    }
    for (int open : composite.openInlets) {
      inlets.add(partInlets.get(open));
    }
    for (int open : composite.openOutlets) {
      outlets.add(partOutlets.get(open));
    }
    values.add(composite.combine.apply(pop(values, composite.parts.size())));
  }

  private @Nullable Meter meter(Leaf leaf, Scope scope) {
    Observation observation = run.observation;
    return observation == null ? null : observation.meter(leaf, scope.attributes, scope.island());
  }
}

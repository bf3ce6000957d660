package dev.weir.internal.engine;

import dev.weir.NonFailureCancellation;
import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Attributed;
import dev.weir.internal.blueprint.Combiners;
import dev.weir.internal.blueprint.Linear;
import dev.weir.internal.blueprint.Node;
import org.jspecify.annotations.Nullable;

/**
 * A chain that a step runs inside itself, with that step's attributes. It moves only when its host
 * drives it; when it is woken, the host gets an {@link Step#onWake}. The host must {@link #cancel}
 * it when it stops.
 */
@SuppressWarnings("NullAway.Init") // The factories set the chain.
public final class Inner<T> {
  private final Tail<T> tail = new Tail<>();
  private Chain chain;

  /** Whether a flow asked for another element when it was last fed, and has not moved since. */
  private boolean hungry;

  private Inner() {}

  /**
   * Starts a source. One that is not plain steps is materialized, and read across a boundary.
   *
   * @param copies for a host that starts many
   */
  public static <T> Inner<T> source(Step<?, ?> host, Node source, @Nullable InnerCopies copies) {
    if (source.plainSteps > 0) {
      return new Inner<T>()
          .start(host, append(null, source, host.island, host.attributes, copies, 1), copies);
    }
    Boundary<T> boundary = new Boundary<>(0);
    Node sink =
        Node.of(StepGraph.unplaced(1, 0, "substream", () -> new BoundaryWriter<>(boundary)));
    Materialization.run(
        host.island.engine, new Linear(source, sink, Combiners.NONE), host.attributes, host.island);
    Step<?, ?> reader = new BoundaryReader<>(boundary);
    reader.bind(host.island, host.attributes);
    return new Inner<T>().start(host, reader, null);
  }

  /** Starts a flow of plain steps, which the host {@linkplain #feed feeds}. */
  public static <T> Inner<T> flow(Step<?, ?> host, Node flow) {
    Step<?, ?> head = new Head<>();
    head.bind(host.island, host.attributes);
    return new Inner<T>()
        .start(host, append(head, flow, host.island, host.attributes, null, 1), null);
  }

  /** Creates the steps of a plain node after {@code last}, and returns the new last. */
  private static Step<?, ?> append(
      @Nullable Step<?, ?> last,
      Node node,
      Island island,
      Attributes inherited,
      @Nullable InnerCopies copies,
      int following) {
    Attributes attributes = inherited;
    Node bare = node;
    while (bare instanceof Attributed attributed) {
      attributes = attributes.and(attributed.all);
      bare = attributed.inner;
    }
    if (bare instanceof Linear linear) {
      int afterUpstream = following + linear.downstream.plainSteps;
      Step<?, ?> middle = append(last, linear.upstream, island, attributes, copies, afterUpstream);
      return append(middle, linear.downstream, island, attributes, copies, following);
    }
    StepGraph<?, ?> leaf = (StepGraph<?, ?>) bare;
    Step<?, ?> step =
        copies == null
            ? leaf.create(island, attributes)
            : leaf.createInner(island, attributes, copies, following);
    step.materializedValue(); // Nobody gets it, but a step may set itself up there.
    if (last != null) {
      last.link(step);
    }
    return step;
  }

  private Inner<T> start(Step<?, ?> host, Step<?, ?> last, @Nullable InnerCopies copies) {
    tail.bind(host.island, host.attributes);
    last.link(tail);
    if (copies != null) {
      copies.count(tail);
    }
    chain = new Chain(Wiring.firstOf(last), host.chain);
    chain.startOnce();
    chain.afterWork(0);
    return this;
  }

  /** Passes elements to {@code target} while it wants them. Returns whether it wants another. */
  public boolean drainInto(Step<? super T, ?> target) {
    hungry = false;
    tail.aimAt(target);
    chain.drive();
    return tail.takeDemand();
  }

  /** The next element, if there is one now. */
  @SuppressWarnings("unchecked") // The step before the tail gives what the tail takes.
  public @Nullable T poll() {
    T element = tail.previous instanceof SourceStep<?> source ? (T) source.takeDirectly() : null;
    return element != null ? element : pullOne();
  }

  private @Nullable T pullOne() {
    tail.demand = true;
    if (tail.previous instanceof SourceStep<?> source) {
      source.onPull(); // No step lies between, so there is nobody else to ask.
      chain.afterWork(1);
    } else {
      chain.drive();
    }
    tail.demand = false;
    T element = tail.element;
    tail.element = null;
    return element;
  }

  /**
   * Gives an element to a flow that is neither holding nor done, and passes what comes of it to
   * {@code target}. Returns whether that wants another.
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // Such a flow still has its head.
  public boolean feed(Object element, Step<? super T, ?> target) {
    tail.aimAt(target);
    hungry = ((Step<?, Object>) chain.first()).next.accept(element);
    chain.afterWork(1);
    return tail.takeDemand();
  }

  /** Tells a flow that no more elements will come. */
  public void endInput() {
    if (chain.first() instanceof Head<?> head) {
      hungry = false;
      head.complete();
      chain.drive();
    }
  }

  /** Tells a flow that its input has failed. */
  public void failInput(Throwable cause) {
    if (chain.first() instanceof Head<?> head) {
      hungry = false;
      head.end(cause);
      chain.drive();
    }
  }

  /** Whether a flow has something to pass on, or to finish, before it can take another element. */
  public boolean isHolding() {
    Step<?, ?> first = chain.first();
    if (hungry && first instanceof Head) {
      return false;
    }
    for (Step<?, ?> step = first instanceof Head ? first.next : first;
        step != null;
        step = step.next) {
      if (step.holding) {
        return true;
      }
    }
    return false;
  }

  @Nullable SinkStep<?> last() {
    return chain.last();
  }

  /** Those of its last step, until that stops. */
  public Attributes senderAttributes() {
    return tail.senderAttributes();
  }

  public boolean isDone() {
    return tail.ended;
  }

  /** What it failed with, once it is done. */
  public @Nullable Throwable failure() {
    return tail.endCause;
  }

  /** Stops every step; {@code cause} is null if the host completed. */
  public void cancel(@Nullable Throwable cause) {
    chain.abort(cause == null ? NonFailureCancellation.NO_MORE_ELEMENTS_NEEDED : cause);
  }

  /** Stands for the host as the source of a flow. */
  private static final class Head<T> extends SourceStep<T> {
    @Override
    protected boolean onPull() {
      return false;
    }

    @Override
    protected boolean gainsFromCopy() {
      return false;
    }
  }

  /** Passes each element to the target or, without one, keeps it. */
  private static final class Tail<T> extends SinkStep<T> {
    @Nullable Step<? super T, ?> target;
    @Nullable T element;
    boolean demand;

    void aimAt(Step<? super T, ?> step) {
      if (target != step) {
        target = step;
      }
      demand = true;
    }

    /** Demand lasts only as long as the host's call: a wake-up must not move an element. */
    boolean takeDemand() {
      boolean left = demand;
      demand = false;
      return left;
    }

    @Override
    protected boolean hasDemand() {
      return demand;
    }

    @Override
    public boolean accept(T arrived) {
      if (target == null) {
        element = arrived;
        demand = false;
      } else {
        demand = target.accept(arrived);
      }
      return demand;
    }

    @Override
    protected boolean gainsFromCopy() {
      return false;
    }
  }
}

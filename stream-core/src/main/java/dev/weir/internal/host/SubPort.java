package dev.weir.internal.host;

import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.graph.Shape;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import dev.weir.internal.boundary.Boundary;
import dev.weir.internal.boundary.BoundaryReader;
import dev.weir.internal.boundary.BoundaryWriter;
import dev.weir.internal.island.FailureLog;
import dev.weir.internal.island.Island;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * An extra port of a running stage, whose other end is a graph that may be materialized anywhere,
 * once. On the stage's own island it is called directly, as any port is. Elsewhere a {@link
 * Boundary} without read-ahead lies between them, so demand passes one for one.
 */
public abstract sealed class SubPort {
  private final AtomicBoolean materialized = new AtomicBoolean();

  abstract Port port();

  /** The step for the other end, on another island. */
  abstract Step<?, ?> farEnd(Boundary<Object> boundary);

  /** Joins the port to its side of {@code boundary}, or closes that if the port has closed. */
  abstract void connect(Boundary<Object> boundary, FailureLog failures);

  /** Closes the port's side of {@code boundary}, for a second materialization. */
  abstract void refuse(Boundary<Object> boundary, IllegalStateException cause);

  /** Whether the other end has been materialized. Any thread may call. */
  public final boolean isMaterialized() {
    return materialized.get();
  }

  private Step<?, ?> claim(Island island) {
    LogicStage stage = port().stage;
    boolean first = materialized.compareAndSet(false, true);
    if (first && Island.current() == island && stage.island == island) {
      return port().newStep();
    }
    Boundary<Object> boundary = new Boundary<>(0);
    if (first) {
      stage.mail.post(() -> connect(boundary, stage.island.run.failures));
    } else {
      refuse(
          boundary,
          new IllegalStateException(
              "Substream '" + port().id + "' cannot be materialized more than once"));
    }
    return farEnd(boundary);
  }

  /** Runs the steps from {@code first} to {@code last} on the stage's island. */
  final void join(Step<?, ?> first, Step<?, ?> last) {
    LogicStage stage = port().stage;
    first.bind(stage.island, stage.attributes(), null, 0);
    last.bind(stage.island, stage.attributes(), null, 0);
    first.link(last);
    new Chain(last).join();
  }

  final Boundary.Ending ending(@Nullable Throwable cause) {
    return new Boundary.Ending(cause, Attributes.none(), 0);
  }

  /** The blueprint of the other end. */
  private final class End<S extends Shape> extends StepGraph<S, NotUsed> {
    End(int inlets, int outlets) {
      super(inlets, outlets, Kind.OTHER, "substream", null, () -> port().newStep());
    }

    @Override
    public Step<?, ?> create(Island island) {
      return claim(island);
    }
  }

  final <S extends Shape> Graph<S, NotUsed> otherEnd(int inlets, int outlets) {
    return new End<>(inlets, outlets);
  }

  /** Elements come into the stage from a sink. */
  public static final class In<T> extends SubPort {
    public final InPort<T> input;

    public In(LogicStage stage, String name) {
      input = new InPort<>(name, stage);
      stage.addSubPort(input);
    }

    public Graph<SinkShape<T>, NotUsed> sink() {
      return otherEnd(1, 0);
    }

    @Override
    Port port() {
      return input;
    }

    @Override
    Step<?, ?> farEnd(Boundary<Object> boundary) {
      return new BoundaryWriter<>(boundary);
    }

    @Override
    void connect(Boundary<Object> boundary, FailureLog failures) {
      input.stage.startOnce();
      if (input.isClosed()) {
        boundary.closeReader(ending(input.endCause), failures);
      } else {
        join(new BoundaryReader<>(boundary), input.newStep());
      }
    }

    @Override
    void refuse(Boundary<Object> boundary, IllegalStateException cause) {
      FailureLog failures = new FailureLog();
      failures.unseen("A stream was refused", cause); // A cancellation alone may go unnoticed.
      boundary.closeReader(ending(cause), failures);
    }
  }

  /** Elements leave the stage through a source. */
  public static final class Out<T> extends SubPort {
    public final OutPort<T> output;

    public Out(LogicStage stage, String name) {
      output = new OutPort<>(name, stage);
      stage.addSubPort(output);
    }

    public Graph<SourceShape<T>, NotUsed> source() {
      return otherEnd(0, 1);
    }

    @Override
    Port port() {
      return output;
    }

    @Override
    Step<?, ?> farEnd(Boundary<Object> boundary) {
      return new BoundaryReader<>(boundary);
    }

    @Override
    void connect(Boundary<Object> boundary, FailureLog failures) {
      output.stage.startOnce();
      if (output.isClosed()) {
        boundary.closeWriter(ending(output.failure), failures);
      } else {
        join(output.newStep(), new BoundaryWriter<>(boundary));
      }
    }

    @Override
    void refuse(Boundary<Object> boundary, IllegalStateException cause) {
      boundary.closeWriter(ending(cause), new FailureLog());
    }
  }
}

package dev.weir.internal.engine;

import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.graph.SinkShape;
import dev.weir.graph.SourceShape;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * An extra port of a running stage, whose other end is a graph that may be materialized anywhere,
 * once. Between them lies a {@link Boundary} without read-ahead, so demand passes one for one.
 */
public abstract sealed class SubPort {
  private final AtomicBoolean materialized = new AtomicBoolean();

  abstract Port port();

  /** Joins the port to the boundary. */
  abstract void connect(Island island, Attributes attributes);

  /** Closes the boundary of a port that was never connected. */
  abstract void abandon(Throwable cause);

  /** Whether the other end has been materialized. Any thread may call. */
  public final boolean isMaterialized() {
    return materialized.get();
  }

  final boolean claim() {
    return materialized.compareAndSet(false, true);
  }

  final IllegalStateException materializedTwice() {
    return new IllegalStateException(
        "Substream '" + port().id + "' cannot be materialized more than once");
  }

  static Boundary.Ending ending(Throwable cause) {
    return new Boundary.Ending(cause, Attributes.none(), 0);
  }

  /** Elements come into the stage from a sink. */
  public static final class In<T> extends SubPort {
    public final Input<T> input;
    private final Boundary<T> boundary = new Boundary<>(0);

    public In(LogicStage stage, String name) {
      input = new Input<>(name);
      stage.addSubPort(this);
    }

    public Graph<SinkShape<T>, NotUsed> sink() {
      return StepGraph.unplaced(
          1, 0, "substream", () -> new BoundaryWriter<>(claim() ? boundary : refusal()));
    }

    private Boundary<T> refusal() {
      Boundary<T> refused = new Boundary<>(0);
      FailureLog failures = new FailureLog();
      IllegalStateException cause = materializedTwice();
      failures.unseen("A stream was refused", cause); // A cancellation alone may go unnoticed.
      refused.closeReader(ending(cause), failures);
      return refused;
    }

    @Override
    Port port() {
      return input;
    }

    @Override
    void connect(Island island, Attributes attributes) {
      input.bind(island, attributes);
      BoundaryReader<T> reader = new BoundaryReader<>(boundary);
      reader.bind(island, attributes);
      Wiring.connectLocally(reader, input);
      Chain.join(reader);
    }

    @Override
    void abandon(Throwable cause) {
      boundary.closeReader(ending(cause), new FailureLog());
    }
  }

  /** Elements leave the stage through a source. */
  public static final class Out<T> extends SubPort {
    public final Output<T> output;
    private final Boundary<T> boundary = new Boundary<>(0);

    public Out(LogicStage stage, String name) {
      output = new Output<>(name);
      stage.addSubPort(this);
    }

    public Graph<SourceShape<T>, NotUsed> source() {
      return StepGraph.unplaced(
          0, 1, "substream", () -> new BoundaryReader<>(claim() ? boundary : refusal()));
    }

    private Boundary<T> refusal() {
      Boundary<T> refused = new Boundary<>(0);
      refused.closeWriter(ending(materializedTwice()), new FailureLog());
      return refused;
    }

    @Override
    Port port() {
      return output;
    }

    @Override
    void connect(Island island, Attributes attributes) {
      output.bind(island, attributes);
      BoundaryWriter<T> writer = new BoundaryWriter<>(boundary);
      writer.bind(island, attributes);
      Wiring.connectLocally(output, writer);
      Chain.join(Wiring.firstOf(writer));
    }

    @Override
    void abandon(Throwable cause) {
      boundary.closeWriter(ending(cause), new FailureLog());
    }
  }
}

package dev.weir.internal.operators.killswitch;

import dev.weir.graph.AmorphousShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Shape;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.operators.LogicGraph;
import dev.weir.internal.util.Futures;
import dev.weir.stage.AbstractInOutHandler;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.StageReport;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * Passes elements along several lanes. Once it is told to stop, and the fed lanes have ended, it
 * completes each other lane, as soon as that owes their elements no partner. With no fed lane
 * nothing else can bring the cause, so it passes that on.
 */
final class UnfedStopper extends GraphStageLogic {
  private final CompletionStage<? extends Throwable> stop;
  private final boolean passesCause;
  private final long mostPartners;
  private final List<Lane<?>> unfed = new ArrayList<>();
  private long partnersNeeded;
  private int openFedLanes;
  private @Nullable Throwable cause;

  private UnfedStopper(
      Shape shape,
      List<Boolean> fed,
      long mostPartners,
      CompletionStage<? extends Throwable> stop) {
    super(shape);
    this.stop = stop;
    this.mostPartners = mostPartners;
    openFedLanes = Collections.frequency(fed, true);
    passesCause = openFedLanes == 0;
    for (int i = 0; i < fed.size(); i++) {
      connect(shape.getInlets().get(i), shape.getOutlets().get(i), fed.get(i));
    }
  }

  static Node create(
      List<Boolean> fed, long mostPartners, CompletionStage<? extends Throwable> stop) {
    Shape lanes =
        new AmorphousShape(
            fed.stream().map(lane -> Inlet.create("in")).toList(),
            fed.stream().map(lane -> Outlet.create("out")).toList());
    return Node.of(
        LogicGraph.of(
            "stopUnfedParts",
            lanes,
            (shape, attributes) -> new UnfedStopper(shape, fed, mostPartners, stop)));
  }

  @Override
  public void preStart() {
    AsyncCallback<Throwable> callback =
        createAsyncCallback(
            given -> {
              cause = given;
              stopIfDue();
            });
    stop.whenComplete(
        (given, failure) -> callback.invoke(failure == null ? given : Futures.unwrap(failure)));
  }

  /** A stop can only end the stream, so it does not explain a wait. */
  @Override
  public void report(StageReport report) {}

  private void stopIfDue() {
    if (cause != null && passesCause) {
      cancelStage(cause);
    } else if (cause != null && openFedLanes == 0) {
      for (Lane<?> lane : unfed) {
        if (lane.passed >= partnersNeeded) {
          complete(lane.out);
          cancel(lane.in);
        }
      }
    }
  }

  @SuppressWarnings("unchecked") // A lane's two ports have the same type.
  private <T> void connect(Inlet<T> in, Outlet<?> anyOut, boolean fed) {
    Lane<T> lane = new Lane<>(in, (Outlet<T>) anyOut, fed);
    setHandlers(in, lane.out, lane);
    if (!fed) {
      unfed.add(lane);
    }
  }

  private final class Lane<T> extends AbstractInOutHandler {
    final Inlet<T> in;
    final Outlet<T> out;
    private final boolean fed;
    long passed;

    Lane(Inlet<T> in, Outlet<T> out, boolean fed) {
      this.in = in;
      this.out = out;
      this.fed = fed;
    }

    @Override
    public void onPush() {
      push(out, grab(in));
      passed++;
      stopIfDue();
    }

    @Override
    public void onPull() {
      pull(in);
    }

    @Override
    public void onUpstreamFinish() {
      complete(out);
      if (fed) {
        openFedLanes--;
        partnersNeeded = Math.max(partnersNeeded, Math.min(passed, mostPartners));
        stopIfDue();
      }
    }
  }
}

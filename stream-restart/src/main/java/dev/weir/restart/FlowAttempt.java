package dev.weir.restart;

import dev.weir.NonFailureCancellation;
import dev.weir.stage.GraphStageLogic.SubSinkInlet;
import dev.weir.stage.GraphStageLogic.SubSourceOutlet;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.Source;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One run of a wrapped flow, which works out how it ended.
 *
 * <p>An ending at either end ends the attempt, but it is always read at the outlet, behind the
 * outputs that are on their way there. When the inlet is cancelled, the parts of the flow that
 * would never hear of that are stopped, so the outlet does end.
 */
final class FlowAttempt<I, O> {
  /** The wrapper's side. */
  interface Owner<O> {
    void onInputWanted();

    default void onInletCancelled() {}

    void onOutput(O output);

    /** The flow failed or, with null, completed at the clock reading {@code endedAt}. */
    void onEnd(@Nullable Throwable failure, long endedAt);
  }

  final SubSourceOutlet<I> inputs;
  private final SubSinkInlet<O> outputs;
  private final RestartLogic<?, ?> logic;
  private final Owner<O> owner;

  private final CompletableFuture<Throwable> inletEnded = new CompletableFuture<>();
  private boolean inletFailed;
  private long inletFailedAt;

  FlowAttempt(RestartLogic<?, ?> logic, Owner<O> owner) {
    this.logic = logic;
    this.owner = owner;
    inputs = logic.new SubSourceOutlet<>("wrapped.in");
    outputs = logic.new SubSinkInlet<>("wrapped.out");
    Handlers handlers = new Handlers();
    inputs.setHandler(handlers);
    outputs.setHandler(handlers);
  }

  <M> M run(Flow<I, O, M> flow) {
    return Source.fromGraph(inputs.source())
        .<O, M, M>viaMat(KillSwitches.stopUnfedParts(flow, inletEnded), Keep.right())
        .to(outputs.sink())
        .run(logic.subFusingMaterializer());
  }

  void pull() {
    outputs.pull();
  }

  void stopUnfedParts(Throwable cause) {
    inletEnded.complete(cause);
  }

  void close(Throwable cause) {
    outputs.cancel(cause);
    if (cause instanceof NonFailureCancellation) {
      inputs.complete();
    } else {
      inputs.fail(cause);
    }
  }

  private void end(@Nullable Throwable failure) {
    owner.onEnd(failure, inletFailed ? inletFailedAt : logic.now());
  }

  private final class Handlers implements InHandler, OutHandler {
    @Override
    public void onPull() {
      owner.onInputWanted();
    }

    @Override
    public void onDownstreamFinish(Throwable cause) {
      inletFailed = RestartLogic.isFailure(cause);
      inletFailedAt = logic.now();
      owner.onInletCancelled();
      stopUnfedParts(cause);
    }

    @Override
    public void onPush() {
      owner.onOutput(outputs.grab());
    }

    @Override
    public void onUpstreamFinish() {
      end(null);
    }

    @Override
    public void onUpstreamFailure(Throwable cause) {
      end(cause);
    }
  }
}

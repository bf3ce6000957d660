package dev.weir.restart;

import dev.weir.NonFailureCancellation;
import dev.weir.stage.GraphStageLogic.SubSinkInlet;
import dev.weir.stage.GraphStageLogic.SubSourceOutlet;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Source;
import org.jspecify.annotations.Nullable;

/**
 * One run of a wrapped flow, which works out how it ended.
 *
 * <p>A flow ends at both ends, in either order. Its outlet decides, because outputs may still be on
 * their way there when the inlet is cancelled. But a flow made of a separate sink and source can
 * fail at its inlet alone. So after a cancellation whose cause is a failure, the outlet is read
 * only until it falls silent for the minimum backoff, which the restart has to wait for anyway.
 */
final class FlowAttempt<I, O> {
  /** The wrapper's side. */
  interface Owner<O> {
    void onInputWanted();

    void onOutput(O output);

    /** The flow failed or, with null, completed at the clock reading {@code endedAt}. */
    void onEnd(@Nullable Throwable failure, long endedAt);
  }

  final SubSourceOutlet<I> inputs;
  private final SubSinkInlet<O> outputs;
  private final RestartLogic<?, ?> logic;
  private final Owner<O> owner;

  /** There once the inlet has failed. */
  private @Nullable Silence silence;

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
        .<O, M, M>viaMat(flow, Keep.right())
        .to(outputs.sink())
        .run(logic.subFusingMaterializer());
  }

  void pull() {
    outputs.pull();
    if (silence != null) {
      silence.begin();
    }
  }

  void close(Throwable cause) {
    if (silence != null) {
      silence.close();
    }
    outputs.cancel(cause);
    if (cause instanceof NonFailureCancellation) {
      inputs.complete();
    } else {
      inputs.fail(cause);
    }
  }

  private void end(@Nullable Throwable failure) {
    owner.onEnd(failure, silence == null ? logic.now() : inletFailedAt);
  }

  private final class Handlers implements InHandler, OutHandler {
    @Override
    public void onPull() {
      owner.onInputWanted();
    }

    @Override
    public void onDownstreamFinish(Throwable cause) {
      if (RestartLogic.isFailure(cause)) {
        inletFailedAt = logic.now();
        silence = new Silence(logic, logic.settings.minBackoff(), () -> end(cause));
        if (outputs.hasBeenPulled()) {
          silence.begin();
        }
      }
    }

    @Override
    public void onPush() {
      if (silence != null) {
        silence.end();
      }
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

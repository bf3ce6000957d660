package dev.weir.tests.comparison.accounting;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.AbstractInHandler;
import dev.weir.stage.AbstractOutHandler;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stream.Flow;
import dev.weir.tests.comparison.Op;
import java.util.Optional;

/** Compares how the input of an operator ended with what its substreams heard. For one thread. */
final class Witness {
  /** Summed over the copies of the operator, if it is itself in a substream. */
  private record Input(int elements, int completions, int failures) {}

  private final Op op;
  private final Ledger ledger;
  private Input input = new Input(0, 0, 0);
  private int splits;
  private int opened;
  private int closed;
  private int failed;
  private int cancelled;

  Witness(Op op, Ledger ledger) {
    this.op = op;
    this.ledger = ledger;
  }

  /** Notes the answer of a split's predicate. */
  boolean splits(boolean answer) {
    splits += answer ? 1 : 0;
    return answer;
  }

  /** Goes in front of the operator. */
  Flow<Token, Token, NotUsed> input() {
    return Flow.fromGraph(new InputStage());
  }

  /** Starts each substream. It is made of plain operators, which the engine may fuse. */
  Flow<Token, Token, NotUsed> substream() {
    return Flow.<Token>create()
        .onErrorComplete(
            failure -> {
              failed++;
              return false;
            })
        .statefulMap(
            () -> opened++,
            Pair::create,
            state -> {
              closed++;
              return Optional.<Token>empty();
            })
        .doOnCancel((cause, regular) -> cancelled++);
  }

  /** Only a split or the completion of the input may complete a substream. */
  void checkCompletions() {
    int completed = closed - failed - cancelled;
    if (completed > splits + op.n() * input.completions()) {
      ledger.report(
          "a substream never hears a cancellation or failure as a completion ("
              + op.kind().name()
              + ")",
          "%d completed, after %d splits and %s".formatted(completed, splits, input));
    }
  }

  /**
   * For an operator that has no copies, while the stream is at rest. Gives the check to run when it
   * is at rest again: if all that came in was a failure, each open substream has heard it.
   */
  Runnable expectFailure() {
    Input failure = new Input(input.elements(), 0, input.failures() + 1);
    int open = opened - closed;
    int failedBefore = failed;
    return () -> {
      if (input.equals(failure) && failed - failedBefore < open) {
        ledger.report(
            "a substream hears an upstream failure as a failure (" + op.kind().name() + ")",
            "%d of %d heard it".formatted(failed - failedBefore, open));
      }
    };
  }

  private final class InputStage extends GraphStage<FlowShape<Token, Token>> {
    private final Inlet<Token> in = Inlet.create("in");
    private final Outlet<Token> out = Outlet.create("out");
    private final FlowShape<Token, Token> shape = FlowShape.of(in, out);

    @Override
    public FlowShape<Token, Token> shape() {
      return shape;
    }

    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
      return new GraphStageLogic(shape) {
        {
          setHandler(
              in,
              new AbstractInHandler() {
                @Override
                public void onPush() {
                  input = new Input(input.elements() + 1, input.completions(), input.failures());
                  push(out, grab(in));
                }

                @Override
                public void onUpstreamFinish() {
                  input = new Input(input.elements(), input.completions() + 1, input.failures());
                  completeStage();
                }

                @Override
                public void onUpstreamFailure(Throwable cause) {
                  input = new Input(input.elements(), input.completions(), input.failures() + 1);
                  failStage(cause);
                }
              });
          setHandler(
              out,
              new AbstractOutHandler() {
                @Override
                public void onPull() {
                  pull(in);
                }
              });
        }
      };
    }
  }
}

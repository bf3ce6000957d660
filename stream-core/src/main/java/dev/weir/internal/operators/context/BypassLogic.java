package dev.weir.internal.operators.context;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.Attributes.InputBuffer;
import dev.weir.graph.BidiShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.AbstractInOutHandler;
import dev.weir.stage.GraphStageLogic;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Sends elements through a flow and their contexts around it, and pairs them up again in order.
 * With {@code optional}, the elements are optionals, and an empty one goes around as well.
 */
public final class BypassLogic extends GraphStageLogic {
  private final Inlet<Pair<Object, Object>> in;
  private final Outlet<Object> requests;
  private final Inlet<Object> answers;
  private final Outlet<Pair<Object, Object>> out;
  private final boolean optional;
  private final int capacity;

  private record Waiting(Object context, boolean needsAnswer) {}

  private final Queue<Waiting> waiting = new ArrayDeque<>();

  /** How many elements have gone into the flow and not come out. */
  private int unanswered;

  private @Nullable Object answer;

  public BypassLogic(
      BidiShape<Pair<Object, Object>, Object, Object, Pair<Object, Object>> shape,
      Attributes attributes,
      boolean optional) {
    super(shape);
    this.in = shape.in1();
    this.requests = shape.out1();
    this.answers = shape.in2();
    this.out = shape.out2();
    this.optional = optional;
    this.capacity = attributes.getAttribute(InputBuffer.class, InputBuffer.DEFAULT).max();
    setHandlers(in, requests, new IntoFlow());
    setHandlers(answers, out, new OutOfFlow());
  }

  /** Does whatever the state of the ports allows. */
  private void advance() {
    Waiting oldest = waiting.peek();
    if (oldest != null && isAvailable(out)) {
      emitIfReady(oldest);
    }
    if (isClosed(answers) && unanswered == 0 && waiting.isEmpty()) {
      completeStage();
    } else if (isClosed(answers) && unanswered > 0 && isOldestStuck()) {
      breach("completed with " + unanswered + " unanswered");
    } else {
      if (answer == null && isAvailable(out) && !hasBeenPulled(answers)) {
        tryPull(answers);
      }
      if (waiting.size() < capacity && isAvailable(requests) && !hasBeenPulled(in)) {
        tryPull(in);
      }
    }
  }

  private void emitIfReady(Waiting oldest) {
    Object element;
    if (!oldest.needsAnswer) {
      element = Optional.empty();
    } else if (answer != null) {
      element = optional ? Optional.of(answer) : answer;
      answer = null;
    } else {
      return;
    }
    waiting.remove();
    push(out, new Pair<>(element, oldest.context));
  }

  private boolean isOldestStuck() {
    return answer == null && waiting.element().needsAnswer;
  }

  private void breach(String what) {
    failStage(
        new IllegalStateException(
            "A flow that does not see the contexts must answer each input with exactly one output,"
                + " but it "
                + what));
  }

  @Override
  public void postStop() {
    if (answer != null) {
      discard(answer);
    }
    waiting.forEach(each -> discard(each.context));
  }

  private final class IntoFlow extends AbstractInOutHandler {
    @Override
    public void onPush() {
      Pair<Object, Object> pair = grab(in);
      Object request = optional ? ((Optional<?>) pair.first()).orElse(null) : pair.first();
      waiting.add(new Waiting(pair.second(), request != null));
      if (request != null) {
        unanswered++;
        push(requests, request);
      }
      advance();
    }

    @Override
    public void onUpstreamFinish() {
      complete(requests);
    }

    @Override
    public void onPull() {
      advance();
    }

    /** What the flow has still to say, a failure too, comes through its outlet. */
    @Override
    public void onDownstreamFinish(Throwable cause) {
      cancel(in, cause);
    }
  }

  private final class OutOfFlow extends AbstractInOutHandler {
    @Override
    public void onPush() {
      answer = grab(answers);
      if (unanswered == 0) {
        breach("emitted more outputs than it had inputs");
      } else {
        unanswered--;
        advance();
      }
    }

    @Override
    public void onUpstreamFinish() {
      advance();
    }

    @Override
    public void onPull() {
      advance();
    }
  }
}

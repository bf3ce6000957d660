package dev.weir.restart;

import dev.weir.function.Effect;
import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.graph.BidiShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Supervision;
import dev.weir.runtime.Backoff;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sits on both sides of the flow that {@link RetryFlow} wraps. */
final class RetryStage<I, O> extends GraphStage<BidiShape<I, I, O, O>> {
  private final Inlet<I> in = Inlet.create("RetryFlow.in");
  private final Outlet<I> requests = Outlet.create("RetryFlow.requests");
  private final Inlet<O> answers = Inlet.create("RetryFlow.answers");
  private final Outlet<O> out = Outlet.create("RetryFlow.out");
  private final Backoff backoff;
  private final int maxRetries;
  private final Duration answerTimeout;
  private final Function2<? super I, ? super O, ? extends Optional<? extends I>> decideRetry;

  RetryStage(
      Backoff backoff,
      int maxRetries,
      Duration answerTimeout,
      Function2<? super I, ? super O, ? extends Optional<? extends I>> decideRetry) {
    this.backoff = backoff;
    this.maxRetries = maxRetries;
    this.answerTimeout = answerTimeout;
    this.decideRetry = decideRetry;
  }

  @Override
  public BidiShape<I, I, O, O> shape() {
    return BidiShape.of(in, requests, answers, out);
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  @Override
  public String toString() {
    return "RetryFlow";
  }

  private final class Logic extends TimedLogic {
    private final Attributes attributes;
    private final OneForOne rule = new OneForOne(this, "RetryFlow", answerTimeout);
    private final Effect backoffOver = this::advance;

    // At most one of the two is set.
    private @Nullable I unsent;
    private @Nullable I sent;

    private long retries;

    Logic(Attributes attributes) {
      super(shape());
      this.attributes = attributes;
      setHandlers(in, out, new Outside());
      setHandlers(answers, requests, new Inside());
    }

    /** Does whatever the state of the ports allows. */
    private void advance() {
      if (unsent != null && isAvailable(requests) && !isTimerActive(backoffOver)) {
        push(requests, unsent);
        sent = unsent;
        unsent = null;
      }
      if (unsent == null && sent == null) {
        if (isClosed(in)) {
          complete(requests);
        } else if (isAvailable(out) && isAvailable(requests) && !hasBeenPulled(in)) {
          pull(in);
        }
      }
      if (isAvailable(out) && !hasBeenPulled(answers)) {
        pull(answers);
      }
      rule.stalled(sent != null && isAvailable(requests));
    }

    private void onAnswer(I request, O answer) {
      Optional<? extends I> retry;
      try {
        retry = Checks.notNull(decideRetry.apply(request, answer), "What decideRetry returns");
      } catch (Throwable failure) {
        discard(answer);
        if (Supervision.decide(attributes, failure) == Supervision.Directive.STOP) {
          failStage(failure);
        }
        return;
      }
      if (retry.isPresent() && retries != maxRetries) {
        unsent = retry.get();
        after(backoff.delay(retries++, materializer().random()), backoffOver);
      } else {
        push(out, answer);
      }
    }

    @Override
    public void postStop() {
      if (unsent != null) {
        discard(unsent);
      }
    }

    private final class Outside implements InHandler, OutHandler {
      @Override
      public void onPush() {
        unsent = grab(in);
        retries = 0;
        advance();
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

    private final class Inside implements InHandler, OutHandler {
      @Override
      public void onPush() {
        I request = sent;
        sent = null;
        if (request == null) {
          rule.failForSurplus(grab(answers));
        } else {
          onAnswer(request, grab(answers));
          advance();
        }
      }

      @Override
      public void onUpstreamFinish() {
        if (sent != null || (unsent != null && retries > 0)) {
          rule.failForMissing(1);
        } else {
          completeStage();
        }
      }

      @Override
      public void onPull() {
        advance();
      }

      /** The flow's outlet says how it ended, unless the flow has failed at its inlet alone. */
      @Override
      public void onDownstreamFinish(Throwable cause) {
        if (RestartLogic.isFailure(cause)) {
          after(answerTimeout, () -> failStage(cause));
        }
        advance();
      }
    }
  }
}

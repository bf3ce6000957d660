package dev.weir.internal.operators.substream;

import dev.weir.NonFailureCancellation;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.SubscriptionTimeoutException;
import dev.weir.graph.Attributes;
import dev.weir.graph.SubscriptionTimeout;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.host.LogicStage;
import dev.weir.internal.host.SubPort;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Emits the first elements together with a source of the rest.
 *
 * @param <S> the DSL's kind of source
 */
public final class PrefixAndTail<T, S> extends FlowStage<T, Pair<List<T>, S>> {
  private static final Object UNCLAIMED = new Object();

  private final int n;
  private final Function<Node, S> asSource;

  public PrefixAndTail(int n, Function<Node, S> asSource) {
    super("prefixAndTail");
    Arguments.notNegative(n, "n");
    this.n = n;
    this.asSource = asSource;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(
        attributes.getAttribute(SubscriptionTimeout.class, SubscriptionTimeout.DEFAULT).timeout());
  }

  private final class Logic extends PrefixLogic<T, Pair<List<T>, S>> {
    private final Duration timeout;
    private SubPort.@Nullable Out<T> unclaimed;
    private @Nullable Throwable unseenFailure;

    Logic(Duration timeout) {
      super(shape(), n);
      this.timeout = timeout;
    }

    @Override
    void onPrefix(List<T> elements, SubPort.Out<T> tail) {
      AsyncCallback<NotUsed> claimed = createAsyncCallback(ignored -> stopWaiting());
      Node source =
          Node.of(tail.source())
              .mapValue(
                  value -> {
                    claimed.invoke(NotUsed.getInstance());
                    return value;
                  });
      prefixDelivered();
      push(out, Pair.create(elements, asSource.apply(source)));
      complete(out);
      unclaimed = tail;
      scheduleOnce(UNCLAIMED, timeout);
    }

    /** Stays to see whether anybody runs the tail, and so learns of the failure. */
    @Override
    void onTailFailed(Throwable cause) {
      if (unclaimed != null) {
        unseenFailure = cause;
        setKeepGoing(true);
      }
    }

    @Override
    void onTailCancelled(Throwable cause) {
      if (!(cause instanceof NonFailureCancellation)) {
        LogicStage.of(this).run().tailFailure = cause;
      }
    }

    private void stopWaiting() {
      unclaimed = null;
      cancelTimer(UNCLAIMED);
      setKeepGoing(false);
    }

    @Override
    public void onTimer(Object timerKey) {
      if (unclaimed == null || unclaimed.isMaterialized() || unseenFailure != null) {
        setKeepGoing(false);
      } else {
        failStage(
            new SubscriptionTimeoutException(
                "The tail of prefixAndTail was not run within the SubscriptionTimeout of "
                    + timeout
                    + "; run it, if only into Sink.cancelled()"));
      }
    }

    @Override
    public void postStop() {
      super.postStop();
      if (unseenFailure != null && unclaimed != null && !unclaimed.isMaterialized()) {
        reportFailure(unseenFailure);
      }
    }
  }
}

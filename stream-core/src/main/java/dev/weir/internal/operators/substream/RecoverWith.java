package dev.weir.internal.operators.substream;

import dev.weir.NonFailureCancellation;
import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.materialize.InnerStreams;
import dev.weir.internal.operators.Merging;
import dev.weir.internal.step.Input;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepGraph;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Suppress;
import java.util.Optional;

/** Goes on with another source when upstream, or the source that replaced it, fails. */
public final class RecoverWith<T> extends Merging<T, T> {
  public static final int UNLIMITED = -1;

  private final int attempts;
  private final Object declared;
  private final Function<? super Throwable, ? extends Optional<? extends Graph<?, ?>>> fallback;
  private int attemptsMade;

  private RecoverWith(
      int attempts,
      Object declared,
      Function<? super Throwable, ? extends Optional<? extends Graph<?, ?>>> fallback) {
    this.attempts = attempts;
    this.declared = declared;
    this.fallback = fallback;
    holding = false;
  }

  /** {@code declared} is the user's own lambda, which {@code fallback} may wrap. */
  public static <T> Graph<FlowShape<T, T>, NotUsed> graph(
      String operator,
      int attempts,
      Object declared,
      Function<? super Throwable, ? extends Optional<? extends Graph<?, ?>>> fallback) {
    return StepGraph.<T, T, NotUsed, Step<T, T>>waitingFlow(
        operator, declared, () -> new RecoverWith<T>(attempts, declared, fallback));
  }

  @Override
  public boolean accept(T element) {
    return next.accept(element);
  }

  @Override
  protected void onUpstreamFailure(Throwable cause) {
    holding = true;
    try {
      if (!replace(cause)) {
        end(cause);
      }
    } catch (Throwable thrown) {
      fail(Suppress.onto(thrown, cause));
    }
  }

  @Override
  protected void onFailure(Input<T> input, Throwable cause) {
    if (cause instanceof NonFailureCancellation) {
      end(cause);
    } else {
      onUpstreamFailure(cause);
      pullAgainLater();
    }
  }

  private boolean replace(Throwable cause) throws Exception {
    if (attempts >= 0 && attemptsMade++ == attempts) {
      return false;
    }
    Optional<? extends Graph<?, ?>> source =
        Arguments.notNull(fallback.apply(cause), "The result of the fallback function");
    if (source.isEmpty()) {
      return false;
    }
    Input<T> input = new Input<>(this, Input.INNER);
    new InnerStreams(this, declared, ownsElements(), true).start(Node.of(source.get()), input);
    clearQueue();
    select(input);
    return true;
  }

  @Override
  protected void onExhausted(Input<T> input) {
    complete();
  }
}

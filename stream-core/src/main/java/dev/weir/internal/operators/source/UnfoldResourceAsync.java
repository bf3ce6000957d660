package dev.weir.internal.operators.source;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.function.Creator;
import dev.weir.function.Function;
import dev.weir.function.Procedure;
import dev.weir.graph.Attributes;
import dev.weir.internal.host.StageLeaf;
import dev.weir.internal.operators.SourceStage;
import dev.weir.internal.operators.source.Awaited.Outcome;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.OutHandler;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * As {@link UnfoldResource}, with futures. Opening and reading happen one at a time, but a stage
 * that stops closes at once: a read may never end otherwise.
 */
public final class UnfoldResourceAsync<T, R> extends SourceStage<T, NotUsed>
    implements StageLeaf.TakesFunction {
  private final Creator<? extends CompletionStage<? extends R>> create;
  private final Function<? super R, ? extends CompletionStage<? extends Optional<? extends T>>>
      read;
  private final Function<? super R, ? extends CompletionStage<Done>> close;

  public UnfoldResourceAsync(
      Creator<? extends CompletionStage<? extends R>> create,
      Function<? super R, ? extends CompletionStage<? extends Optional<? extends T>>> read,
      Function<? super R, ? extends CompletionStage<Done>> close) {
    super("unfoldResourceAsync");
    this.create = create;
    this.read = read;
    this.close = close;
  }

  @Override
  public Object function() {
    return read;
  }

  @Override
  public Pair<GraphStageLogic, NotUsed> createLogicAndMaterializedValue(Attributes attributes) {
    return Pair.create(new Logic(attributes), NotUsed.getInstance());
  }

  /** Calls the user's code, and sends whatever comes of it to {@code then}. */
  private static <V> void call(
      Creator<? extends CompletionStage<? extends V>> code, AsyncCallback<Outcome<V>> then) {
    try {
      var unused =
          Arguments.notNull(code.create(), "A future")
              .whenComplete((value, failure) -> then.invoke(Outcome.of(value, failure)));
    } catch (Throwable failure) {
      then.invoke(Outcome.of(null, failure));
    }
  }

  private final class Logic extends GraphStageLogic implements OutHandler {
    private final Attributes attributes;
    private final AsyncCallback<Outcome<R>> opened =
        createAsyncCallback(this::onOpened, late -> whenLate(late, this::closeUnwatched));
    private final AsyncCallback<Outcome<Optional<? extends T>>> wasRead =
        createAsyncCallback(
            this::onRead, late -> whenLate(late, element -> element.ifPresent(this::discard)));

    /** Null unless it is open. */
    private @Nullable R resource;

    private @Nullable FailureStreak streak;

    Logic(Attributes attributes) {
      super(shape());
      this.attributes = attributes;
      setHandler(out, this);
    }

    @Override
    public void preStart() {
      call(create, opened);
    }

    private void onOpened(Outcome<R> outcome) {
      Throwable failure = outcome.failure();
      if (failure != null) {
        failStage(failure);
        return;
      }
      resource = Arguments.notNull(outcome.value(), "A resource");
      if (isAvailable(out)) {
        onPull();
      }
    }

    @Override
    public void onPull() {
      R open = resource;
      if (open != null) {
        call(() -> read.apply(open), wasRead);
      }
    }

    private void onRead(Outcome<Optional<? extends T>> outcome) {
      Optional<? extends T> element = outcome.value();
      Throwable failure = outcome.failure();
      if (element == null) {
        supervise(
            failure != null
                ? failure
                : new NullPointerException("The result of read must not be null"));
      } else if (element.isPresent()) {
        streak = null;
        push(out, element.get());
      } else {
        closeThen(this::completeStage);
      }
    }

    private void supervise(Throwable failure) {
      if (streak == null) {
        streak = new FailureStreak();
      }
      switch (streak.decide(attributes, failure, materializer().scheduler().nanoTime())) {
        case STOP -> failStage(failure);
        case RESUME -> onPull();
        case RESTART -> closeThen(this::preStart);
      }
    }

    private void closeThen(Runnable afterwards) {
      R open = Arguments.notNull(resource, "resource");
      resource = null;
      Procedure<Outcome<Done>> onClosed =
          outcome -> {
            Throwable failure = outcome.failure();
            if (failure == null) {
              afterwards.run();
            } else {
              failStage(failure);
            }
          };
      call(() -> close.apply(open), createAsyncCallback(onClosed, this::reportIfFailed));
    }

    @Override
    public void postStop() {
      if (resource != null) {
        closeUnwatched(resource);
      }
    }

    private void closeUnwatched(R open) {
      call(
          () -> close.apply(open), createAsyncCallback(this::reportIfFailed, this::reportIfFailed));
    }

    private <V> void whenLate(Outcome<V> outcome, Procedure<V> release) throws Exception {
      reportIfFailed(outcome);
      V value = outcome.value();
      if (value != null) {
        release.apply(value);
      }
    }

    private <V> void reportIfFailed(Outcome<V> outcome) {
      Throwable failure = outcome.failure();
      if (failure != null) {
        reportFailure(failure);
      }
    }
  }
}

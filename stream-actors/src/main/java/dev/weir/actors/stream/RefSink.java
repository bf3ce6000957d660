package dev.weir.actors.stream;

import dev.weir.actors.internal.CallbackRef;
import dev.weir.actors.internal.Check;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.function.Predicate;
import dev.weir.graph.Attributes;
import dev.weir.graph.Inlet;
import dev.weir.graph.SinkShape;
import dev.weir.runtime.ActorRef;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.StageReport;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The sinks of {@link ActorSink}. It pulls only when it may send, so it holds no element. */
final class RefSink<T, M, A> extends GraphStage<SinkShape<T>> {
  record Handshake<M, A>(
      Function<? super ActorRef<A>, ? extends M> onInitMessage, Predicate<A> isAck) {
    Handshake {
      Check.notNull(onInitMessage, "onInitMessage");
    }
  }

  private final Inlet<T> in = Inlet.create("actorRefSink.in");
  private final SinkShape<T> shape = SinkShape.of(in);
  private final ActorRef<M> target;
  private final Function2<? super ActorRef<A>, ? super T, ? extends M> adapter;
  private final @Nullable Handshake<M, A> handshake;
  private final M onComplete;
  private final Function<? super Throwable, ? extends M> onFailure;

  /** Without a handshake, nothing is acknowledged. */
  RefSink(
      ActorRef<M> target,
      Function2<? super ActorRef<A>, ? super T, ? extends M> adapter,
      @Nullable Handshake<M, A> handshake,
      M onComplete,
      Function<? super Throwable, ? extends M> onFailure) {
    this.target = Check.notNull(target, "ref");
    this.adapter = Check.notNull(adapter, "messageAdapter");
    this.handshake = handshake;
    this.onComplete = Check.notNull(onComplete, "onCompleteMessage");
    this.onFailure = Check.notNull(onFailure, "onFailureMessage");
  }

  @Override
  public SinkShape<T> shape() {
    return shape;
  }

  @Override
  public String toString() {
    return "actorRefSink";
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic();
  }

  private final class Logic extends GraphStageLogic implements InHandler {
    private final CallbackRef<A> ackTo =
        new CallbackRef<>("actorRefSink", this.<A>createAsyncCallback(this::onAnswer));
    private boolean awaitingAck;
    private boolean targetStopped;

    Logic() {
      super(shape);
      setHandler(in, this);
    }

    @Override
    public void preStart() throws Exception {
      setKeepGoing(true);
      getStageActor((sender, terminated) -> onTargetStopped()).watch(target);
      if (handshake == null) {
        pull(in);
      } else {
        awaitingAck = true;
        target.tell(handshake.onInitMessage().apply(ackTo), ackTo);
      }
    }

    @Override
    public void onPush() throws Exception {
      T element = grab(in);
      M message;
      try {
        message = Check.notNull(adapter.apply(ackTo, element), "The result of messageAdapter");
      } catch (Throwable failure) {
        discard(element);
        throw failure;
      }
      if (handshake == null) {
        target.tell(message);
        pull(in);
      } else {
        awaitingAck = true;
        target.tell(message, ackTo);
      }
    }

    private void onAnswer(A answer) throws Exception {
      if (awaitingAck && handshake != null && handshake.isAck().test(answer)) {
        awaitingAck = false;
        if (isClosed(in)) {
          completeStage();
        } else {
          pull(in);
        }
      }
    }

    @Override
    public void onUpstreamFinish() {
      if (!awaitingAck) {
        completeStage();
      }
    }

    /** The actor is told, so there is nothing to log. */
    @Override
    public void onUpstreamFailure(Throwable failure) {
      cancelStage(failure);
    }

    private void onTargetStopped() {
      targetStopped = true;
      completeStage();
    }

    @Override
    public void report(StageReport report) {
      if (awaitingAck) {
        report.waitsFor("an acknowledgement from " + target.path());
      }
    }

    @Override
    public void postStop() throws Exception {
      try {
        if (!targetStopped) {
          Optional<Throwable> cause = stopCause();
          target.tell(cause.isPresent() ? onFailure.apply(cause.get()) : onComplete);
        }
      } finally {
        ackTo.terminate();
      }
    }
  }
}

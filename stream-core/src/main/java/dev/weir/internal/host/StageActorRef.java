package dev.weir.internal.host;

import dev.weir.internal.util.Arguments;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.PoisonPill;
import dev.weir.runtime.Terminated;
import dev.weir.runtime.Watchers;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.StageActor;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An actor whose messages run inside a stage. What it cannot deliver, it discards. */
@SuppressWarnings("serial") // Only its address is written.
public final class StageActorRef extends ActorRef<Object> {
  private record Envelope(Object message, @Nullable ActorRef<?> sender) {}

  private final LogicStage stage;
  private final AsyncCallback<Envelope> messages;
  private final AsyncCallback<ActorRef<?>> deaths;
  private final Control control = new Control();
  private final Watchers watchers = new Watchers();

  // Only the stage touches these.
  private final Map<ActorRef<?>, Cancellable> watched = new LinkedHashMap<>();
  private StageActor.Receive receive;
  private boolean stopped;

  private StageActorRef(LogicStage stage, String name, StageActor.Receive receive) {
    super(stage.island.engine.stageActorPath(name));
    this.stage = stage;
    this.receive = receive;
    this.messages = new StageCallback<>(stage, this::onMessage, this::discard);
    this.deaths = new StageCallback<>(stage, this::onDeath, null);
  }

  public static StageActor create(LogicStage stage, String name, StageActor.Receive receive) {
    stage.requireBound("an actor");
    StageActor actor = new StageActorRef(stage, name, receive).control;
    stage.afterStop(actor::stop);
    return actor;
  }

  @Override
  protected void deliver(Object message, @Nullable ActorRef<?> sender) {
    if (message != PoisonPill.getInstance()) {
      messages.invoke(new Envelope(message, sender));
    }
  }

  private void onMessage(Envelope envelope) throws Exception {
    if (stopped) {
      discard(envelope);
    } else {
      receive.onMessage(envelope.sender, envelope.message);
    }
  }

  private void discard(Envelope envelope) {
    stage.attributes().discard(envelope.message);
  }

  private void onDeath(ActorRef<?> dead) throws Exception {
    if (watched.remove(dead) != null) {
      receive.onMessage(dead, new Terminated(dead));
    }
  }

  @Override
  public Cancellable onTermination(Runnable watcher) {
    return watchers.add(watcher);
  }

  private final class Control implements StageActor {
    @Override
    public ActorRef<Object> ref() {
      return StageActorRef.this;
    }

    @Override
    public void become(StageActor.Receive replacement) {
      receive = Arguments.notNull(replacement, "receive");
    }

    @Override
    public void watch(ActorRef<?> other) {
      if (!stopped && !watched.containsKey(Arguments.notNull(other, "ref"))) {
        watched.put(other, other.onTermination(() -> deaths.invoke(other)));
      }
    }

    @Override
    public void unwatch(ActorRef<?> other) {
      Cancellable watch = watched.remove(other);
      if (watch != null) {
        watch.cancel();
      }
    }

    @Override
    public void stop() {
      stopped = true;
      watched.values().forEach(Cancellable::cancel);
      watched.clear();
      watchers.terminate();
    }
  }
}

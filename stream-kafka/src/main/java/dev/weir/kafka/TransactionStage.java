package dev.weir.kafka;

import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.kafka.ConsumerMessage.PartitionOffset;
import dev.weir.kafka.ProducerMessage.Envelope;
import dev.weir.kafka.ProducerMessage.Results;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import dev.weir.stage.StageReport;
import dev.weir.stage.TimerGraphStageLogic;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Writes envelopes in transactions, decides when each is committed, and then emits its results. It
 * runs on the blocking dispatcher. The calls that wait for an answer run beside it, one at a time,
 * so that it can tell what it waits for.
 */
final class TransactionStage<K, V>
    extends GraphStage<FlowShape<Envelope<K, V, PartitionOffset>, Results<K, V, PartitionOffset>>> {
  private static final Duration REBALANCE_PAUSE = Duration.ofMillis(20);

  private enum Timer {
    COMMIT,
    CHECK
  }

  private final Inlet<Envelope<K, V, PartitionOffset>> in = Inlet.create("Transactional.in");
  private final Outlet<Results<K, V, PartitionOffset>> out = Outlet.create("Transactional.out");
  private final FlowShape<Envelope<K, V, PartitionOffset>, Results<K, V, PartitionOffset>> shape =
      FlowShape.of(in, out);
  private final ProducerSettings<K, V> settings;
  private final boolean emitsResults;

  TransactionStage(ProducerSettings<K, V> settings, boolean emitsResults) {
    this.emitsResults = emitsResults;
    this.settings = settings;
  }

  @Override
  public FlowShape<Envelope<K, V, PartitionOffset>, Results<K, V, PartitionOffset>> shape() {
    return shape;
  }

  @Override
  public Attributes initialAttributes() {
    return ActorAttributes.ioDispatcher();
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  @Override
  public String toString() {
    return "TransactionalProducer";
  }

  private final class Logic extends TimerGraphStageLogic implements InHandler, OutHandler {
    private final AsyncCallback<Runnable> inStage = createAsyncCallback(Runnable::run);
    private final Attributes attributes;
    private final ProducerAvailability availability = new ProducerAvailability(settings);
    private final Set<Membership> members = new HashSet<>();
    private final Deque<Results<K, V, PartitionOffset>> results = new ArrayDeque<>();
    private @Nullable Transaction<K, V> transaction;

    /** Until the stage has seen its end, only this call touches the transaction and the members. */
    private @Nullable CompletableFuture<List<Results<K, V, PartitionOffset>>> call;

    /** It has come during a call, or waits for its topics to be found. */
    private @Nullable Envelope<K, V, PartitionOffset> held;

    private @Nullable Throwable upstreamFailure;
    private long weightAtCall;
    private boolean commitDue;
    private boolean allCommitted;

    Logic(Attributes attributes) {
      super(shape);
      this.attributes = attributes;
      setHandlers(in, out, this);
    }

    @Override
    public void preStart() {
      transaction = new Transaction<>(settings, emitsResults, attributes::discard);
      run(transaction::init, () -> scheduleOnce(Timer.COMMIT, settings.eosCommitInterval));
    }

    private Transaction<K, V> transaction() {
      return Objects.requireNonNull(transaction);
    }

    private void run(Runnable blocking, Runnable then) {
      call(
          () -> {
            blocking.run();
            return List.of();
          },
          then);
    }

    private void call(Callable<List<Results<K, V, PartitionOffset>>> blocking, Runnable then) {
      CompletableFuture<List<Results<K, V, PartitionOffset>>> started = new CompletableFuture<>();
      Runnable onSuccess =
          () -> {
            call = null;
            results.addAll(started.join());
            then.run();
            advance();
          };
      Runnable task =
          () -> {
            try {
              started.complete(blocking.call());
              inStage.invoke(onSuccess);
            } catch (Throwable failure) {
              started.complete(List.of());
              inStage.invoke(() -> failStage(failure));
            }
          };
      weightAtCall = transaction().weight();
      materializer().blockingDispatcher().onPlatformThreads().dispatch(task);
      call = started;
      if (!isTimerActive(Timer.CHECK)) {
        scheduleOnce(Timer.CHECK, ProducerAvailability.CHECK_INTERVAL);
      }
    }

    @Override
    public void onPush() {
      held = grab(in);
      commitDue |= isClosed(in);
      advance();
    }

    @Override
    public void onPull() {
      advance();
    }

    @Override
    public void onTimer(Object key) {
      if (key == Timer.COMMIT) {
        commitSoon();
        return;
      }
      availability.check(transaction().client(), call != null);
      if (call != null) {
        scheduleOnce(Timer.CHECK, ProducerAvailability.CHECK_INTERVAL);
      }
    }

    @Override
    public void onUpstreamFinish() {
      commitSoon();
    }

    @Override
    public void onUpstreamFailure(Throwable cause) {
      upstreamFailure = cause;
      commitSoon();
    }

    private void commitSoon() {
      commitDue = true;
      advance();
    }

    private void advance() {
      if (!results.isEmpty() && isAvailable(out)) {
        push(out, results.remove());
      }
      if (call == null && held != null) {
        write(held);
      }
      if (call == null && commitDue && !allCommitted) {
        commit();
      }
      if (call != null || !results.isEmpty()) {
        return;
      }
      if (allCommitted) {
        end();
      } else if (!isClosed(in) && !hasBeenPulled(in) && !transaction().isRefused()) {
        pull(in);
      }
    }

    private void write(Envelope<K, V, PartitionOffset> envelope) {
      if (availability.needsLookUp(envelope.records())) {
        run(() -> availability.lookUp(transaction().client(), envelope.records()), () -> {});
        return;
      }
      boolean enlisted = enlist(envelope.passThrough());
      held = null;
      if (enlisted) {
        transaction().add(envelope);
      } else {
        discard(envelope);
      }
      commitDue |= transaction().isFull();
    }

    private boolean enlist(PartitionOffset offset) {
      Membership member = offset.claim.membership;
      if (!members.contains(member)) {
        if (member.isClosed()) {
          return false;
        }
        member.join(() -> inStage.invoke(this::commitSoon));
        members.add(member);
      }
      return offset.claim.enlist(offset);
    }

    private void commit() {
      commitDue = false;
      // An element that has been pushed and not yet handled is still to come.
      boolean ended = isClosed(in) && !isAvailable(in);
      boolean completed = ended && upstreamFailure == null;
      call(() -> transaction().commit(members, completed), () -> afterCommit(ended));
    }

    private void afterCommit(boolean ended) {
      members.removeIf(Membership::isClosed);
      if (transaction().isRefused()) {
        scheduleOnce(Timer.COMMIT, REBALANCE_PAUSE);
      } else if (ended) {
        allCommitted = true;
        members.forEach(Membership::leave);
      } else {
        scheduleOnce(Timer.COMMIT, settings.eosCommitInterval);
      }
    }

    private void end() {
      Throwable failure = upstreamFailure;
      upstreamFailure = null;
      if (failure == null) {
        completeStage();
      } else {
        failStage(failure);
      }
    }

    @Override
    public void report(StageReport report) {
      if (transaction != null) {
        long sent = call == null ? transaction.weight() : weightAtCall;
        report.buffer(sent + results.size(), settings.mostInTransaction());
        if (call != null) {
          report.waitsFor(availability.missingOr("an answer from Kafka"));
        } else if (transaction.isRefused()) {
          report.waitsFor("the end of a rebalance, to write its transaction again");
        }
      }
    }

    @Override
    public void postStop() {
      if (upstreamFailure != null) {
        reportFailure(upstreamFailure);
      }
      results.forEach(this::discard);
      if (held != null) {
        discard(held);
      }
      if (call == null) {
        close(List.of());
      } else {
        call.thenAccept(this::close).exceptionally(this::onCloseFailed);
      }
    }

    private void close(List<Results<K, V, PartitionOffset>> unseen) {
      attributes.discardAll(unseen);
      members.forEach(Membership::leave);
      if (transaction != null) {
        transaction.close();
      }
    }

    private @Nullable Void onCloseFailed(Throwable failure) {
      Log.warn("A transactional producer did not close cleanly", failure);
      return null;
    }
  }
}

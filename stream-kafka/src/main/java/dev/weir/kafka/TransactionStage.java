package dev.weir.kafka;

import dev.weir.Done;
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
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes envelopes in transactions, decides when each is committed, and then emits its results. It
 * runs on the blocking dispatcher.
 */
final class TransactionStage<K, V>
    extends GraphStage<FlowShape<Envelope<K, V, PartitionOffset>, Results<K, V, PartitionOffset>>> {
  private static final Duration REBALANCE_PAUSE = Duration.ofMillis(20);

  private final Inlet<Envelope<K, V, PartitionOffset>> in = Inlet.create("Transactional.in");
  private final Outlet<Results<K, V, PartitionOffset>> out = Outlet.create("Transactional.out");
  private final FlowShape<Envelope<K, V, PartitionOffset>, Results<K, V, PartitionOffset>> shape =
      FlowShape.of(in, out);
  private final ProducerSettings<K, V> settings;

  TransactionStage(ProducerSettings<K, V> settings) {
    this.settings = settings;
  }

  @Override
  public FlowShape<Envelope<K, V, PartitionOffset>, Results<K, V, PartitionOffset>> shape() {
    return shape;
  }

  @Override
  public Attributes initialAttributes() {
    return ActorAttributes.blockingDispatcher();
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic();
  }

  @Override
  public String toString() {
    return "TransactionalProducer";
  }

  private final class Logic extends TimerGraphStageLogic implements InHandler, OutHandler {
    private final AsyncCallback<Done> wake = createAsyncCallback(signal -> commit());
    private final Set<Membership> members = new HashSet<>();
    private final Deque<Results<K, V, PartitionOffset>> results = new ArrayDeque<>();
    private @Nullable Transaction<K, V> transaction;
    private @Nullable Throwable upstreamFailure;
    private boolean allCommitted;

    Logic() {
      super(shape);
      setHandlers(in, out, this);
    }

    @Override
    public void preStart() {
      transaction = new Transaction<>(settings, this::discard);
      transaction.init();
      scheduleOnce(this, settings.eosCommitInterval);
      pull(in);
    }

    private Transaction<K, V> transaction() {
      return Objects.requireNonNull(transaction);
    }

    @Override
    public void onPush() throws Exception {
      Envelope<K, V, PartitionOffset> envelope = grab(in);
      boolean enlisted = false;
      try {
        enlisted = enlist(envelope.passThrough());
      } finally {
        if (!enlisted) {
          discard(envelope);
        }
      }
      if (enlisted) {
        transaction().add(envelope);
      }
      if (transaction().isFull()) {
        commit();
      } else {
        advance();
      }
    }

    private boolean enlist(PartitionOffset offset) {
      Membership member = offset.claim.membership;
      if (!members.contains(member)) {
        if (member.isClosed()) {
          return false;
        }
        member.join(() -> wake.invoke(Done.getInstance()));
        members.add(member);
      }
      return offset.claim.enlist(offset);
    }

    @Override
    public void onTimer(Object key) throws Exception {
      commit();
    }

    @Override
    public void onUpstreamFinish() throws Exception {
      commit();
    }

    @Override
    public void onUpstreamFailure(Throwable cause) throws Exception {
      upstreamFailure = cause;
      commit();
    }

    private void commit() throws Exception {
      if (allCommitted) {
        return;
      }
      // An element that has been pushed and not yet handled is still to come.
      boolean ended = isClosed(in) && !isAvailable(in);
      results.addAll(transaction().commit(members, ended && upstreamFailure == null));
      members.removeIf(Membership::isClosed);
      if (transaction().isRefused()) {
        scheduleOnce(this, REBALANCE_PAUSE);
      } else if (ended) {
        allCommitted = true;
        members.forEach(Membership::leave);
      } else {
        scheduleOnce(this, settings.eosCommitInterval);
      }
      advance();
    }

    @Override
    public void onPull() {
      advance();
    }

    private void advance() {
      if (!results.isEmpty() && isAvailable(out)) {
        push(out, results.remove());
      }
      if (!results.isEmpty()) {
        return;
      }
      if (allCommitted) {
        end();
      } else if (!isClosed(in) && !hasBeenPulled(in) && !transaction().isRefused()) {
        pull(in);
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
        report.buffer(transaction.weight() + results.size(), settings.parallelism);
        if (transaction.isRefused()) {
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
      members.forEach(Membership::leave);
      if (transaction != null) {
        transaction.close();
      }
    }
  }
}

package dev.weir.tests.hubs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.hubs.BroadcastHub;
import dev.weir.hubs.BroadcastHub.SlowConsumerPolicy;
import dev.weir.hubs.BroadcastHubSettings;
import dev.weir.hubs.MergeHub;
import dev.weir.hubs.MergeHubSettings;
import dev.weir.hubs.PartitionHub;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One run of a hub whose producers or consumers join, fail and cancel at random, checked against
 * the hub's contract. It works in a simulation and on real threads.
 */
final class Churn {
  /** An element is its producer's number times this, plus its place in that producer's order. */
  private static final long PRODUCER = 1_000_000;

  private final Materializer materializer;
  private final RandomGenerator random;
  private final Runnable letStreamsRun;
  private final int scale;

  private final Queue<Long> accepted = new ConcurrentLinkedQueue<>();
  private final Queue<Long> discarded = new ConcurrentLinkedQueue<>();
  private final List<Producer> producers = new ArrayList<>();
  private final List<Consumer> consumers = new CopyOnWriteArrayList<>();

  private record Producer(int length, boolean fails) {}

  /** {@code scale} is the most elements of one producer. */
  Churn(Materializer.Builder builder, RandomGenerator random, Runnable letStreamsRun, int scale) {
    this.materializer =
        builder.attributes(Attributes.onDiscard(Long.class, discarded::add)).build();
    this.random = random;
    this.letStreamsRun = letStreamsRun;
    this.scale = scale;
  }

  /** What each consumer got, which a seed must determine. */
  List<List<Long>> deliveries() {
    return consumers.stream().map(consumer -> List.copyOf(consumer.delivered)).toList();
  }

  void merge() {
    AtomicInteger failuresTold = new AtomicInteger();
    boolean failFast = oneIn(4);
    MergeHubSettings settings =
        MergeHubSettings.create()
            .withPerProducerBufferSize(bufferSize())
            .withOnProducerFailure(failure -> failuresTold.incrementAndGet())
            .withFailOnProducerFailure(failFast);
    Consumer consumer = new Consumer();
    var hub = consumer.run(MergeHub.withDraining(Long.class, settings));
    for (int step = random.nextInt(12); step > 0; step--) {
      if (random.nextBoolean()) {
        newProducer(1).runWith(hub.first(), materializer);
      } else {
        consumer.act(8);
      }
      maybeLetStreamsRun();
    }
    CompletableFuture<Done> drained = hub.second().drainAndComplete().toCompletableFuture();
    boolean shutDown = finish();

    assertThat(drained).isDone();
    assertEachAccountedOnce();
    for (int i = 0; i < producers.size(); i++) {
      long first = i * PRODUCER;
      List<Long> own =
          consumer.delivered.stream().filter(n -> n / PRODUCER == first / PRODUCER).toList();
      assertContiguous(own);
      assertThat(own.isEmpty() || own.get(0) == first).as("starts with the first").isTrue();
      if (consumer.completed()) {
        assertThat(own).hasSize(producers.get(i).length);
      }
    }
    if (!shutDown && !consumer.mayQuit) {
      long failed = producers.stream().filter(Producer::fails).count();
      assertThat(consumer.completed()).isEqualTo(!failFast || failed == 0);
      assertThat(drained.isCompletedExceptionally()).isEqualTo(!consumer.completed());
      assertThat(failuresTold.get())
          .isBetween((int) (failFast ? Math.min(1, failed) : failed), (int) failed);
    }
  }

  void broadcast() {
    SlowConsumerPolicy policy = List.of(SlowConsumerPolicy.values()).get(random.nextInt(3));
    BroadcastHubSettings settings =
        BroadcastHubSettings.create()
            .withBufferSize(bufferSize())
            .withStartAfterNrOfConsumers(random.nextInt(2))
            .withReplay(random.nextBoolean() ? 0 : random.nextInt(6))
            .withSlowConsumerPolicy(policy);
    boolean shutDown = fanOut(BroadcastHub.of(Long.class, settings));

    List<Long> reached = new ArrayList<>();
    for (Consumer consumer : consumers) {
      List<Long> own = sorted(List.of(consumer.delivered, consumer.dropped));
      assertContiguous(own);
      reached.addAll(own);
      if (consumer.completed() && !own.isEmpty()) {
        assertThat(own.get(own.size() - 1)).isEqualTo(producers.get(0).length - 1L);
      }
      if (policy != SlowConsumerPolicy.DROP_OLDEST) {
        assertContiguous(List.copyOf(consumer.delivered));
      }
      if (policy != SlowConsumerPolicy.FAIL && !shutDown && !consumer.mayQuit) {
        assertThat(consumer.completed()).isEqualTo(!producers.get(0).fails);
      }
    }
    assertThat(sorted(List.of(reached.stream().distinct().toList(), discarded)))
        .as("taken by some consumer, or else discarded once")
        .isEqualTo(sorted(List.of(accepted)));
    assertThat(shutDown || discarded.isEmpty()).as("only a shutdown loses elements").isTrue();
  }

  void partition() {
    int quorum = random.nextInt(2);
    boolean shutDown =
        fanOut(
            random.nextBoolean()
                ? PartitionHub.of(Long.class, (size, n) -> (int) (n % size), quorum, bufferSize())
                : PartitionHub.ofStateful(
                    Long.class, () -> (info, n) -> leastBusy(info), quorum, bufferSize()));
    assertEachAccountedOnce();
    for (Consumer consumer : consumers) {
      if (!shutDown && !consumer.mayQuit) {
        assertThat(consumer.dropped).isEmpty();
        assertThat(consumer.completed()).isEqualTo(!producers.get(0).fails);
      }
    }
  }

  private static long leastBusy(PartitionHub.ConsumerInfo info) {
    return info.getConsumerIds().stream()
        .reduce((a, b) -> info.queueSize(b) < info.queueSize(a) ? b : a)
        .orElseThrow();
  }

  private boolean fanOut(Sink<Long, Source<Long, NotUsed>> sink) {
    Source<Long, NotUsed> hub = newProducer(3).runWith(sink, materializer);
    for (int step = random.nextInt(16); step > 0; step--) {
      if (consumers.isEmpty() || oneIn(3)) {
        IntStream.range(0, oneIn(10) ? 10 : 1).forEach(i -> new Consumer().run(hub));
      } else {
        consumers.get(random.nextInt(consumers.size())).act(3);
      }
      maybeLetStreamsRun();
    }
    consumeToTheEnd(hub);
    boolean shutDown = finish();
    consumers.forEach(consumer -> assertThat(List.copyOf(consumer.delivered)).isSorted());
    return shutDown;
  }

  /** The hub waits for a consumer, so one has to stay, and come back if it is found too slow. */
  private void consumeToTheEnd(Source<Long, NotUsed> hub) {
    Consumer last = new Consumer(-1);
    last.run(hub);
    last.probe.request(Long.MAX_VALUE);
    last.termination.whenComplete(
        (done, failure) -> {
          if (failure instanceof BroadcastHub.ConsumerTooSlow) {
            consumeToTheEnd(hub);
          }
        });
  }

  /** Lets everything run to its end or, as the result says, shuts it down. */
  private boolean finish() {
    boolean shutDown = oneIn(4);
    if (shutDown) {
      materializer.shutdown();
    } else {
      consumers.forEach(consumer -> consumer.probe.request(Long.MAX_VALUE));
    }
    StreamTestKit.assertAllStagesStopped(materializer, Duration.ofMinutes(1));
    consumers.forEach(consumer -> assertThat(consumer.termination).isDone());
    return shutDown;
  }

  private Source<Long, ?> newProducer(int weight) {
    long first = producers.size() * PRODUCER;
    Producer plan = new Producer(random.nextInt(weight * scale), oneIn(4));
    producers.add(plan);
    return Source.range(0, plan.length)
        .filter(i -> i < plan.length || plan.fails)
        .map(
            i -> {
              if (i == plan.length) {
                throw new IllegalStateException("planned failure");
              }
              accepted.add(first + i);
              return first + i;
            });
  }

  private final class Consumer {
    final Queue<Long> delivered = new ConcurrentLinkedQueue<>();
    final Queue<Long> dropped = new ConcurrentLinkedQueue<>();
    final int failAt;
    boolean mayQuit;
    TestSink.Probe<String> probe;
    CompletableFuture<Done> termination;

    Consumer() {
      this(oneIn(4) ? 1 + random.nextInt(scale) : -1);
    }

    Consumer(int failAt) {
      this.failAt = failAt;
      this.mayQuit = failAt > 0;
    }

    <M> M run(Source<Long, M> hub) {
      AtomicInteger count = new AtomicInteger();
      var running =
          hub.map(delivered::add)
              .map(
                  added -> {
                    if (count.incrementAndGet() == failAt) {
                      throw new IllegalStateException("planned failure");
                    }
                    return "delivered";
                  })
              .watchTermination(
                  (value, end) -> {
                    termination = end.toCompletableFuture();
                    return value;
                  })
              .toMat(TestSink.<String>create(), Keep.both())
              .addAttributes(Attributes.onDiscard(Long.class, dropped::add))
              .run(materializer);
      probe = running.second();
      consumers.add(this);
      return running.first();
    }

    void act(int oddsOfCancelling) {
      if (!oneIn(oddsOfCancelling)) {
        probe.request(1 + random.nextInt(scale));
        return;
      }
      mayQuit = true;
      probe.cancel(new IllegalStateException("planned cancellation"));
    }

    /** The hub completed it. A planned cancellation has a cause, so it does not count. */
    boolean completed() {
      return !termination.isCompletedExceptionally();
    }
  }

  private void assertEachAccountedOnce() {
    List<Collection<Long>> accounts = new ArrayList<>(List.of(discarded));
    consumers.forEach(consumer -> accounts.addAll(List.of(consumer.delivered, consumer.dropped)));
    assertThat(sorted(accounts)).as("delivered or discarded").isEqualTo(sorted(List.of(accepted)));
  }

  private static void assertContiguous(List<Long> elements) {
    if (!elements.isEmpty()) {
      assertThat(elements)
          .isEqualTo(Stream.iterate(elements.get(0), n -> n + 1).limit(elements.size()).toList());
    }
  }

  private static List<Long> sorted(List<? extends Collection<Long>> parts) {
    return parts.stream().<Long>flatMap(Collection::stream).sorted().toList();
  }

  private void maybeLetStreamsRun() {
    if (random.nextBoolean()) {
      letStreamsRun.run();
    }
  }

  private int bufferSize() {
    return 1 + random.nextInt(oneIn(4) ? 64 : 6);
  }

  private boolean oneIn(int n) {
    return random.nextInt(n) == 0;
  }
}

package dev.weir.tests.hubs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.graph.Attributes;
import dev.weir.hubs.BroadcastHub.ConsumerTooSlow;
import dev.weir.hubs.BroadcastHub.SlowConsumerPolicy;
import dev.weir.hubs.TopicHub;
import dev.weir.hubs.TopicHubSettings;
import dev.weir.stage.Materializer;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.random.RandomGenerator;

/** A topic with two subscribers that stay, others that visit, and publishers. For any thread. */
final class TopicChurn {
  record Message(int sender, int number) {}

  private record Subscriber(
      List<Message> got, Queue<Message> discarded, CompletableFuture<Done> done) {}

  final TopicHub<Message> topic;

  private final SlowConsumerPolicy policy;
  private final Materializer materializer;
  private final Set<Message> accepted = ConcurrentHashMap.newKeySet();
  private final Queue<CompletableFuture<Done>> streams = new ConcurrentLinkedQueue<>();
  private final Queue<Subscriber> visitors = new ConcurrentLinkedQueue<>();
  private final List<Subscriber> residents;

  TopicChurn(SlowConsumerPolicy policy, int bufferSize, Materializer materializer) {
    this.policy = policy;
    this.materializer = materializer;
    topic =
        TopicHub.create(
            Message.class,
            TopicHubSettings.create()
                .withBufferSize(bufferSize)
                .withReplay(bufferSize % 3)
                .withSlowConsumerPolicy(policy));
    residents = List.of(subscribe(topic.source()), subscribe(topic.source()));
  }

  private Subscriber subscribe(Source<Message, ?> source) {
    List<Message> got = new ArrayList<>();
    Queue<Message> discarded = new ConcurrentLinkedQueue<>();
    var done =
        source
            .addAttributes(Attributes.onDiscard(Message.class, discarded::add))
            .runForeach(got::add, materializer);
    return new Subscriber(got, discarded, done.exceptionally(this::excuse).toCompletableFuture());
  }

  private Done excuse(Throwable failure) {
    assertThat(policy).isEqualTo(SlowConsumerPolicy.FAIL);
    assertThat(failure).isInstanceOf(ConsumerTooSlow.class);
    return null;
  }

  void visit(RandomGenerator random) {
    Duration delay = Duration.ofMillis(random.nextInt(2));
    visitors.add(subscribe(topic.source().initialDelay(delay).take(1 + random.nextInt(30))));
  }

  CompletableFuture<Done> stream(int sender, int length) {
    var messages = Source.range(0, length - 1).map(n -> new Message(sender, n)).peek(accepted::add);
    var done = messages.runWith(topic.sink(), materializer).toCompletableFuture();
    streams.add(done);
    return done;
  }

  boolean publish(int sender, int number) {
    Message message = new Message(sender, number);
    TopicHub.Outcome outcome = topic.publish(message);
    assertThat(outcome.isAccepted() || policy == SlowConsumerPolicy.BACKPRESSURE).isTrue();
    return outcome.isAccepted() && accepted.add(message);
  }

  /** Once everything has stopped. */
  void check() {
    assertThat(streams).allMatch(done -> done.isDone() && !done.isCompletedExceptionally());
    assertThat(topic.subscriberCount()).isZero();
    for (Subscriber resident : residents) {
      assertInOrder(resident.got);
      if (resident.done.join() != null) {
        List<Message> accounted = new ArrayList<>(resident.got);
        accounted.addAll(resident.discarded);
        assertThat(accounted.size()).isEqualTo(accepted.size());
        assertThat(accepted.equals(Set.copyOf(accounted))).as("got or discarded").isTrue();
      }
    }
    List<Message> all = residents.get(0).got;
    if (policy == SlowConsumerPolicy.BACKPRESSURE) {
      assertThat(all.size()).isEqualTo(accepted.size());
      assertThat(residents.get(1).got).isEqualTo(all);
    }
    for (Subscriber visitor : visitors) {
      visitor.done.join();
      assertInOrder(visitor.got);
      if (policy == SlowConsumerPolicy.BACKPRESSURE && !visitor.got.isEmpty()) {
        int start = all.indexOf(visitor.got.get(0));
        assertThat(visitor.got).isEqualTo(all.subList(start, start + visitor.got.size()));
      }
    }
  }

  private static void assertInOrder(List<Message> messages) {
    Map<Integer, Integer> last = new HashMap<>();
    for (Message message : messages) {
      Integer before = last.put(message.sender, message.number);
      if (before != null && before >= message.number) {
        throw new AssertionError(message + " came after number " + before);
      }
    }
  }
}

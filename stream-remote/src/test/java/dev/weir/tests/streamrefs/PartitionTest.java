package dev.weir.tests.streamrefs;

import static dev.weir.remote.StreamRefAttributes.bufferBytes;
import static dev.weir.remote.StreamRefAttributes.bufferCapacity;
import static dev.weir.remote.StreamRefAttributes.subscriptionTimeout;
import static dev.weir.tests.streamrefs.Nodes.NAMES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.graph.Attributes;
import dev.weir.remote.StreamRefs;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.RunnableGraph;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random streams, while nodes are cut off, come back and crash. */
class PartitionTest {
  private final Set<String> outcomes = new TreeSet<>();

  @Test
  void aStreamIsWholeOrFails() {
    try (LoggedFailures quiet = new LoggedFailures()) {
      Simulation.explore(1_000, this::run);
      assertThat(quiet.failures).noneMatch(failure -> failure.toString().contains("other end"));
    }
    if (System.getProperty("weir.seed") == null) {
      assertThat(outcomes)
          .contains(
              "completed",
              "RemoteStreamFailure",
              "RemoteStreamRefActorTerminatedException",
              "RemoteStreamRefActorTerminatedException in mid-stream",
              "StreamRefSubscriptionTimeoutException");
    }
  }

  private void run(Simulation simulation) {
    RandomGenerator random = simulation.random();
    Nodes nodes = new Nodes(simulation);
    List<Trial> trials = Stream.generate(() -> new Trial(nodes, random)).limit(4).toList();
    nodes.network.delayUpTo(upTo(random, Duration.ofMillis(100)));
    List<String> alive = new ArrayList<>(NAMES);
    int faults = random.nextInt(4);
    for (int i = 0; i < faults; i++) {
      simulation.advance(upTo(random, Duration.ofSeconds(2)));
      String node = alive.get(random.nextInt(alive.size()));
      if (random.nextInt(4) == 0 && alive.size() == NAMES.size()) {
        alive.remove(node);
        nodes.crash(node);
      } else {
        nodes.cutOff(node);
        simulation.advance(upTo(random, Nodes.UNTIL_NOTICED));
        nodes.heal();
      }
    }
    for (Trial trial : trials) {
      trial.check(simulation, /* undisturbed= */ faults == 0);
    }
    simulation.advance(Duration.ofSeconds(30));
    nodes.assertAllStagesStopped();
  }

  /** Short times are as likely as long ones. */
  private static Duration upTo(RandomGenerator random, Duration most) {
    return Duration.ofNanos(1 + (random.nextLong(most.toNanos()) >> random.nextInt(8)));
  }

  private final class Trial {
    private final int count;
    private final boolean upstreamFails;
    private final int wanted;
    private final boolean runInTime;
    private final List<Integer> arrived = new ArrayList<>();
    private final CompletableFuture<Done> received = new CompletableFuture<>();
    private final CompletableFuture<Done> confirmed = new CompletableFuture<>();
    private final boolean confirms;

    Trial(Nodes nodes, RandomGenerator random) {
      count = random.nextInt(60);
      upstreamFails = random.nextInt(5) == 0;
      wanted = random.nextInt(5) == 0 ? random.nextInt(count + 1) : Integer.MAX_VALUE;
      confirms = random.nextBoolean();
      Duration timeout = Duration.ofSeconds(random.nextInt(8) == 0 ? 1 : 30);
      Duration delay = upTo(random, Duration.ofSeconds(3));
      runInTime = timeout.toSeconds() > 3;
      Attributes settings =
          bufferCapacity(1 + random.nextInt(20))
              .and(bufferBytes(1 + random.nextInt(300)))
              .and(subscriptionTimeout(timeout));
      Source<Integer, ?> upstream =
          Source.from(SimulatedTest.numbers(count))
              .via(pace(random))
              .concatLazy(
                  Source.lazySource(
                      () ->
                          upstreamFails
                              ? Source.failed(new Exception("boom"))
                              : Source.<Integer>empty()));
      var downstream = pace(random).take(wanted).toMat(Sink.foreach(arrived::add), Keep.right());
      String maker = NAMES.get(random.nextInt(3));
      String runner = NAMES.get(random.nextInt(3));

      if (confirms) {
        var ends = StreamRefs.<Integer>sinkRef().toMat(downstream, Keep.both());
        var made = nodes.on(maker).materialize(ends, settings);
        made.second().whenComplete(into(received));
        var sink = nodes.pass(made.first(), maker, runner).getConfirmedSink();
        runLater(nodes.on(runner), delay, upstream.toMat(sink, Keep.right()), confirmed);
      } else {
        var ref =
            nodes
                .on(maker)
                .materialize(
                    upstream.toMat(StreamRefs.<Integer>sourceRef(), Keep.right()), settings);
        var source = nodes.pass(ref, maker, runner).getSource().addAttributes(settings);
        runLater(nodes.on(runner), delay, source.toMat(downstream, Keep.right()), received);
        confirmed.cancel(false);
      }
    }

    private static void runLater(
        Materializer node,
        Duration delay,
        RunnableGraph<CompletionStage<Done>> graph,
        CompletableFuture<Done> result) {
      node.scheduler().after(delay, () -> graph.run(node)).whenComplete(into(result));
    }

    private static Flow<Integer, Integer, ?> pace(RandomGenerator random) {
      return switch (random.nextInt(3)) {
        case 0 -> Flow.create();
        case 1 -> Flow.<Integer>create().async();
        default -> Flow.<Integer>create().throttle(1, upTo(random, Duration.ofMillis(200)));
      };
    }

    private static BiConsumer<Done, Throwable> into(CompletableFuture<Done> result) {
      return (done, failure) -> {
        if (failure == null) {
          result.complete(done);
        } else {
          result.completeExceptionally(failure);
        }
      };
    }

    void check(Simulation simulation, boolean undisturbed) {
      Throwable failure = simulation.await(received.handle((done, cause) -> cause));
      boolean wasConfirmed = simulation.await(confirmed.handle((done, cause) -> cause == null));

      assertThat(arrived).isEqualTo(SimulatedTest.numbers(arrived.size()));
      boolean cutShort = arrived.size() == wanted;
      if (failure == null) {
        assertThat(arrived).hasSize(Math.min(count, wanted));
        assertThat(cutShort || !upstreamFails).as("a failure is no completion").isTrue();
      }
      if (wasConfirmed && wanted > count) {
        assertThat(upstreamFails).isFalse();
        assertThat(arrived).hasSize(count);
      }
      if (undisturbed && runInTime && !upstreamFails) {
        assertThat(failure).isNull();
        assertThat(wasConfirmed || !confirms || cutShort).isTrue();
      }
      String outcome = failure == null ? "completed" : failure.getClass().getSimpleName();
      outcomes.add(outcome);
      if (!arrived.isEmpty() && arrived.size() < count) {
        outcomes.add(outcome + " in mid-stream");
      }
    }
  }
}

package dev.weir.tests.monitor;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.OverflowStrategy;
import dev.weir.graph.ActorAttributes;
import dev.weir.hubs.BroadcastHub;
import dev.weir.hubs.MergeHub;
import dev.weir.monitor.LivePage;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.RunnableGraph;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.monitor.Measurement.Network;
import dev.weir.tests.monitor.Measurement.Stage;
import dev.weir.tests.support.StreamTest;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the page says of streams, asked over HTTP while they run on virtual time. */
class MeasurementTest extends StreamTest {
  private LivePage page;

  @BeforeEach
  void startPage() {
    page = LivePage.start(materializer);
  }

  @AfterEach
  void closePage() {
    page.close();
  }

  private Measurement measure() {
    simulation.advance(ofSeconds(10));
    CompletableFuture<Measurement> answer = Measurement.from(page);
    while (!answer.isDone()) {
      simulation.advance(ofMillis(20));
      LockSupport.parkNanos(100_000); // The request is on real threads, which need the core.
    }
    return answer.join();
  }

  private Network onlyNetwork() {
    Measurement measurement = measure();
    assertThat(measurement.networks()).hasSize(1);
    return measurement.networks().get(0);
  }

  private static <T> Flow<T, T, ?> tenASecond() {
    return Flow.<T>create().throttle(1, ofMillis(100));
  }

  @Test
  void givesRatesAndFindsWhereBackpressureBegins() {
    Graphs.throttled("orders").run(materializer);
    Network network = onlyNetwork();
    assertThat(network.state()).isEqualTo("moving");
    assertThat(network.linkFrom("iterate").rate()).isCloseTo(10, within(1.0));
    assertThat(network.linkFrom("iterate").pressure()).isEqualTo(1);
    assertThat(network.linkFrom("filter").rate()).isCloseTo(5, within(1.0));
    assertThat(network.linkFrom("filter").pressure()).isEqualTo(0);
    assertThat(network.culprit()).isEqualTo("throttle");
    assertThat(network.bottleneck().stage()).contains("orders/limit");
  }

  @Test
  void looksPastBoundariesAndBuffers() {
    Source.repeat(1)
        .async()
        .buffer(4, OverflowStrategy.backpressure())
        .via(tenASecond())
        .async()
        .run(materializer);
    Network network = onlyNetwork();
    assertThat(network.culprit()).isEqualTo("throttle");
    assertThat(network.linkFrom("async").rate()).isCloseTo(10, within(1.0));
    assertThat(network.links()).allMatch(link -> link.rate() != null);
  }

  @Test
  void blamesTheSlowBranchAndNotTheJunction() {
    Source.repeat(1).alsoTo(tenASecond().to(Sink.ignore())).run(materializer);
    assertThat(onlyNetwork().culprit()).isEqualTo("throttle");
  }

  @Test
  void streamsThatAHubJoinsAreOneNetworkWithOneBottleneck() {
    Source<Integer, ?> hub =
        Source.tick(ofMillis(1), ofMillis(1), 1)
            .runWith(BroadcastHub.of(Integer.class, 16), materializer);
    hub.run(materializer);
    hub.via(tenASecond()).run(materializer);
    Network network = onlyNetwork();
    assertThat(network.streamCount()).isEqualTo(3);
    assertThat(network.links())
        .filteredOn(link -> link.from() == network.linkFrom("tick").to())
        .extracting(link -> Math.round(link.pressure()))
        .containsExactly(0L, 1L);
    assertThat(network.culprit()).isEqualTo("throttle");
  }

  @Test
  void aStreamThatKeepsUpWithItsSourceHasNoBottleneck() {
    Source.tick(ofMillis(50), ofMillis(50), 1).zip(Source.repeat(2)).async().run(materializer);
    Network network = onlyNetwork();
    assertThat(network.state()).isEqualTo("moving");
    assertThat(network.culprit()).isEqualTo("none");
  }

  @Test
  void aStageThatMovesNothingIsStuckAndNoBottleneck() {
    Source.repeat(1).mapAsync(2, n -> new CompletableFuture<Integer>()).run(materializer);
    Network network = onlyNetwork();
    assertThat(network.culprit()).isEqualTo("none");
    assertThat(network.stages())
        .filteredOn(stage -> stage.stuck())
        .extracting(stage -> stage.operator())
        .containsExactly("mapAsync");
  }

  @Test
  void anIdleStreamHasNoneEither() {
    Source.never().run(materializer);
    Network network = onlyNetwork();
    assertThat(network.state()).isEqualTo("idle");
    assertThat(network.culprit()).isEqualTo("none");
    assertThat(network.explanations()).singleElement().asString().contains("nothing to give");
  }

  @Test
  void aStreamFromBeforeThePageIsDrawnWithoutRates() {
    page.close();
    Graphs.throttled("early").run(materializer);
    page = LivePage.start(materializer);
    Network network = onlyNetwork();
    assertThat(network.links()).hasSize(3).allMatch(link -> link.rate() == null);
    assertThat(network.culprit()).isEqualTo("none");
  }

  @Test
  void aDeadlockIsShownFirstAmongMoreStreamsThanFit() {
    for (int run = 0; run < 30; run++) {
      Source.never().run(materializer);
    }
    Graphs.deadlocked().run(materializer);
    Measurement measurement = measure();
    assertThat(measurement.streamCount()).isEqualTo(31);
    assertThat(measurement.networks()).hasSize(20);
    Network first = measurement.networks().get(0);
    assertThat(first.state()).isEqualTo("deadlocked");
    assertThat(first.culprit()).isEqualTo("none");
    assertThat(first.stages())
        .filteredOn(Stage::stuck)
        .extracting(Stage::operator)
        .containsExactlyInAnyOrder("Broadcast", "Concat");
  }

  @Test
  void substreamsShareABoxAndTheirRatesAddUp() {
    Source.iterate(0, n -> n + 1)
        .groupBy(40, n -> n % 40)
        .via(tenASecond())
        .mergeSubstreams()
        .run(materializer);
    Network network = onlyNetwork();
    assertThat(network.stages()).hasSizeLessThan(6).contains(new Stage("throttle", 40, false));
    assertThat(network.linkFrom("throttle").rate()).isCloseTo(400, within(40.0));
    assertThat(network.culprit()).isEqualTo("throttle");
  }

  @Test
  void soDoLikeMembersOfAHub() {
    Sink<Integer, ?> intoHub = MergeHub.of(Integer.class).to(Sink.ignore()).run(materializer);
    RunnableGraph<?> member = Source.repeat(1).via(tenASecond()).to(intoHub);
    for (int run = 0; run < 20; run++) {
      member.run(materializer);
    }
    member.named("special").run(materializer);
    assertThat(onlyNetwork().stages())
        .filteredOn(stage -> stage.operator().equals("throttle"))
        .extracting(Stage::count)
        .containsExactly(20, 1);
  }

  @Test
  void ofAHugeGraphOnlyAPartIsDrawn() {
    Source<Object, ?> source = Source.never();
    for (int stage = 0; stage < 200; stage++) {
      source = source.map(same -> same);
    }
    source.run(materializer);
    Network network = onlyNetwork();
    assertThat(network.stageCount()).isEqualTo(202);
    assertThat(network.stages()).hasSize(150);
    assertThat(network.links()).allMatch(link -> link.from() < 150 && link.to() < 150);
  }

  /** On real threads, as no virtual time passes in a stage's code. */
  @Test
  void ofFusedStagesItBlamesTheOneThatHoldsTheThread() throws InterruptedException {
    CountDownLatch entered = new CountDownLatch(1);
    CountDownLatch released = new CountDownLatch(1);
    try (Materializer real = mode.configure(Materializer.builder()).build();
        LivePage realPage = LivePage.start(real)) {
      Source.repeat(1)
          .async()
          .filter(n -> true)
          .map(
              n -> {
                entered.countDown();
                released.await();
                return n;
              })
          .to(Sink.ignore())
          .addAttributes(ActorAttributes.blockingDispatcher())
          .run(real);
      entered.await();
      Network network = Measurement.from(realPage).join().networks().get(0);
      assertThat(network.state()).isEqualTo("blocked");
      assertThat(network.culprit()).isEqualTo("map");
      assertThat(network.explanations().get(0)).contains("MeasurementTest.java");
    } finally {
      released.countDown();
    }
  }
}

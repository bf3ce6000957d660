package dev.weir.tests.testkit;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Pair;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestPublisher;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import dev.weir.testkit.TestSubscriber;
import dev.weir.tests.support.StreamTest;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The probes that are a publisher or a subscriber, and the expectations that allow a choice. */
class ReactiveProbeTest extends StreamTest {
  private static void assertFails(String text, Runnable expectation) {
    assertThatThrownBy(expectation::run)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(text);
  }

  @Test
  void twoProbesSpeakReactiveStreamsToEachOther() {
    TestPublisher.Probe<Integer> publisher = TestPublisher.probe(materializer);
    TestSubscriber.Probe<Integer> subscriber = TestSubscriber.probe(materializer);
    assertFails("a subscriber", publisher::ensureSubscription);
    assertFails("a subscription", subscriber::ensureSubscription);
    publisher.subscribe(subscriber);
    subscriber.expectSubscription().request(2);
    publisher.expectRequest(2).sendNext(1).sendNext(2);
    subscriber.expectNext(1, 2).request(3);
    assertFails("one for 3", () -> publisher.expectRequest(4));
    subscriber.cancel();
    publisher.expectCancellation();

    TestSubscriber.Probe<Integer> second = TestSubscriber.probe(materializer);
    publisher.subscribe(second);
    assertThat(second.expectError()).hasMessageContaining("only one subscriber");
  }

  @Test
  void theyStandAtBothEndsOfAStream() {
    TestPublisher.Probe<Integer> publisher = TestPublisher.probe(materializer);
    TestSubscriber.Probe<Integer> subscriber = TestSubscriber.probe(materializer);
    Source.fromPublisher(publisher)
        .map(n -> n * 10)
        .runWith(Sink.fromSubscriber(subscriber), materializer);
    publisher.sendNext(1).sendError(boom);
    subscriber.requestNext(10).expectError(boom);
  }

  @Test
  void factoriesTakeTheMaterializer() {
    Pair<TestPublisher.Probe<Integer>, TestSubscriber.Probe<Integer>> ends =
        TestSource.<Integer>probe(materializer)
            .toMat(TestSink.<Integer>probe(materializer), Keep.both())
            .run(materializer);
    ends.second().ensureSubscription().request(1);
    ends.first().ensureSubscription().expectRequest(1).sendNext(1).sendComplete();
    ends.second().expectNextOrComplete(1).expectNextOrComplete(2);
  }

  @Test
  void anUnorderedExpectationCountsRepeats() {
    TestSink.Probe<Integer> sink = probe(Source.from(List.of(1, 2, 1, 3, 3, 5))).request(9);
    sink.expectNextUnordered(2, 1, 1);
    assertFails("one of [4]", () -> sink.expectNextUnordered(3, 4));
    assertThat(sink.expectNextOrComplete()).contains(5);
    assertThat(sink.expectNextOrComplete()).isEmpty();
    assertFails("boom", probe(Source.<Integer>failed(boom))::expectNextOrComplete);
  }

  @Test
  void withinSetsHowLongExpectationsWait() {
    TestSink.Probe<Integer> sink = probe(Source.single(1).initialDelay(ofMinutes(1))).request(1);
    assertFails("PT1S", () -> sink.within(ofSeconds(1), sink::expectNext));
    assertThat(sink.<Integer>within(ofSeconds(50), ofMinutes(2), sink::expectNext)).isEqualTo(1);
  }
}

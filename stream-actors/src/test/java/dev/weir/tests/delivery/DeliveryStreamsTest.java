package dev.weir.tests.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.ConsumerController.Delivery;
import dev.weir.actors.delivery.DeliverySink;
import dev.weir.actors.delivery.DeliverySource;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeliveryStreamsTest extends DeliveryTest {
  private final RuntimeException boom = new IllegalStateException("boom");

  @Test
  void theSinkCompletesWhenAllIsConfirmed() {
    var producer = producerController();
    var consumer = consumerOf(consumerController(producer, DEFAULTS));
    var done = Source.from(texts(2)).runWith(DeliverySink.create(producer), system);
    consumer.receiveMessage().confirm();
    Delivery<String> last = consumer.receiveMessage();
    simulation.advance(SECOND);
    assertThat(done).isNotDone();
    last.confirm();
    simulation.await(done);
    var again = Source.single("more").runWith(DeliverySink.create(producer), system);
    consumer.receiveMessage().confirm();
    simulation.await(again);
  }

  @Test
  void theSinkFailsWithUpstreamItsControllerOrASuccessor() {
    var producer = producerController();
    assertThat(
            failureOf(Source.<String>failed(boom).runWith(DeliverySink.create(producer), system)))
        .isSameAs(boom);
    var first = Source.single("a").runWith(DeliverySink.create(producer), system);
    simulation.runUntilIdle();
    var second = Source.single("b").runWith(DeliverySink.create(producer), system);
    assertThat(failureOf(first)).hasMessageContaining("Another producer took over");
    stop(producer);
    assertThat(failureOf(second)).hasMessageContaining("has stopped");
  }

  @Test
  void whatAFailedStreamDidNotConfirmGoesToTheNext() {
    explore(
        100,
        () -> {
          var producer = producerController();
          var sent = Source.from(texts(30)).runWith(DeliverySink.create(producer), system);
          List<String> handled = new ArrayList<>();
          while (handled.size() < 30) {
            int failAt = handled.size() + simulation.random().nextInt(10);
            var run =
                DeliverySource.create(consumerController(producer, DEFAULTS))
                    .map(
                        delivery -> {
                          if (handled.size() == failAt) {
                            throw boom;
                          }
                          handled.add(delivery.message());
                          delivery.confirm();
                          return delivery;
                        })
                    .runWith(Sink.ignore(), system);
            simulation.runUntilIdle();
            assertThat(run.toCompletableFuture().isDone()).isEqualTo(failAt < 30);
          }
          simulation.await(sent);
          assertThat(handled).isEqualTo(texts(30));
        });
  }

  @Test
  void theSourceCompletesOnlyAfterDeliverThenStop() {
    var producer = producerController();
    var drained = consumerController(producer, DEFAULTS);
    var stream = DeliverySource.create(drained).runWith(TestSink.create(), system);
    produce(producer, 1);
    simulation.runUntilIdle();
    drained.tell(new ConsumerController.DeliverThenStop<>());
    stream.requestNext().confirm();
    stream.expectComplete();

    var killed = consumerController(producer, DEFAULTS);
    var other = DeliverySource.create(killed).runWith(Sink.ignore(), system);
    stop(killed);
    assertThat(failureOf(other)).hasMessageContaining("has stopped");
  }

  @Test
  void theSourceDropsARepetitionThatWasConfirmedWhileItWaited() {
    var producer = producerController();
    var controller = consumerController(producer, DEFAULTS.withConfirmationTimeout(SECOND));
    var stream = DeliverySource.create(controller).runWith(TestSink.create(), system);
    produce(producer, 1);
    Delivery<String> slow = stream.requestNext();
    simulation.advance(SECOND);
    assertThat(stream.requestNext()).isEqualTo(slow);
    simulation.advance(SECOND);

    slow.confirm();

    stream.request(1);
    stream.expectNoMessage(MINUTE);
  }
}

package dev.weir.tests.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.Receptionist;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.DeliverySink;
import dev.weir.runtime.PoisonPill;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class FaultyLinkTest extends DeliveryTest {
  private static final Duration LONG_ENOUGH = Duration.ofDays(1);

  private Link link() {
    return new Link(system, simulation.random().nextDouble(0.02, 0.35));
  }

  private ConsumerController.Settings anyWindow() {
    return DEFAULTS.withFlowControlWindow(simulation.random().nextInt(1, 30));
  }

  @Test
  void everyMessageArrivesOnceAndInOrder() {
    List<Link> links = new ArrayList<>();
    explore(
        1000,
        () -> {
          Link link = link();
          var producer = producerController();
          List<String> received = new ArrayList<>();
          produce(producer, 60);
          consume(consumerController(link.to(producer), anyWindow()), received);
          simulation.advance(LONG_ENOUGH);
          assertThat(received).isEqualTo(texts(60));
          stop(producer);
          assertThat(deadTexts()).as("unconfirmed").isEmpty();
          links.add(link);
        });
    assertThat(links).anyMatch(link -> link.dropped > 0 && link.doubled > 0 && link.delayed > 0);
  }

  @Test
  void consumersThatComeAndGoSkipNothing() {
    explore(
        200,
        () -> {
          Link link = link();
          var producer = producerController();
          List<String> received = new ArrayList<>();
          produce(producer, 60);
          for (int i = 0; i < 3; i++) {
            var consumer = consume(consumerController(link.to(producer), anyWindow()), received);
            simulation.advance(Duration.ofMillis(simulation.random().nextInt(8000)));
            PoisonPill.sendTo(consumer);
          }
          consume(consumerController(link.to(producer), anyWindow()), received);
          simulation.advance(LONG_ENOUGH);
          assertThat(received.stream().distinct().toList()).isEqualTo(texts(60));
        });
  }

  @Test
  void flowControlAloneSkipsWhatIsLostAndNeverSticks() {
    AtomicInteger skipped = new AtomicInteger();
    explore(
        200,
        () -> {
          var producer = producerController();
          List<String> received = new ArrayList<>();
          AtomicInteger sent = produce(producer, 60);
          var settings = anyWindow().withOnlyFlowControl(true);
          consume(consumerController(link().to(producer), settings), received);
          simulation.advance(LONG_ENOUGH);
          assertThat(sent).hasValue(60);
          assertThat(received).isEqualTo(texts(60).stream().filter(received::contains).toList());
          skipped.addAndGet(60 - received.size());
        });
    assertThat(skipped).hasPositiveValue();
  }

  @Test
  void aSinkNeverCallsASkippedMessageConfirmed() {
    explore(
        200,
        () -> {
          var producer = producerController();
          List<String> received = new ArrayList<>();
          consume(
              consumerController(link().to(producer), anyWindow().withOnlyFlowControl(true)),
              received);
          Throwable failure =
              failureOf(Source.from(texts(5)).runWith(DeliverySink.create(producer), system));
          if (failure == null) {
            assertThat(received).isEqualTo(texts(5));
          } else {
            assertThat(failure).hasMessageContaining("may be lost");
          }
        });
  }

  @Test
  void workersBehindTheLinkDoEachJobOnce() {
    explore(
        200,
        () -> {
          Link link = link();
          List<String> received = new ArrayList<>();
          for (int i = 0; i < 3; i++) {
            var worker = spawn(ConsumerController.<String>create(anyWindow()));
            consume(worker, received);
            system.receptionist().tell(Receptionist.register(KEY, link.to(worker)));
          }
          simulation.await(
              Source.from(texts(60)).runWith(DeliverySink.workPulling(workController()), system));
          assertThat(received).containsExactlyInAnyOrderElementsOf(texts(60));
        });
  }
}

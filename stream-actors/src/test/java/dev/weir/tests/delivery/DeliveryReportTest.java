package dev.weir.tests.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.delivery.ConsumerController.Delivery;
import dev.weir.actors.delivery.DeliverySink;
import dev.weir.actors.delivery.DeliverySource;
import dev.weir.snapshot.Fill;
import dev.weir.snapshot.StageSnapshot;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import org.junit.jupiter.api.Test;

/** What the source and the sink show in a snapshot. */
class DeliveryReportTest extends DeliveryTest {
  private StageSnapshot stage(String name) {
    simulation.runUntilIdle();
    return simulation.await(system.snapshot()).streams().get(0).stages().stream()
        .filter(stage -> stage.operator().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void theSourceNamesTheDeliveryThatTheStreamHasNotConfirmed() {
    var producer = producerController();
    var controller = consumerController(producer, DEFAULTS);
    var stream = DeliverySource.create(controller).runWith(TestSink.create(), system);
    assertThat(stage("deliverySource").waitsFor()).contains("a delivery from " + controller.path());

    produce(producer, 1);
    assertThat(stage("deliverySource").buffer()).contains(new Fill(1, 1));
    assertThat(stage("deliverySource").waitsFor()).isEmpty();

    Delivery<String> delivery = stream.requestNext();
    assertThat(stage("deliverySource").waitsFor())
        .contains("the confirmation of message 1 of producer 'p'");

    delivery.confirm();
    assertThat(stage("deliverySource").waitsFor()).contains("a delivery from " + controller.path());
  }

  @Test
  void theSinkWaitsForDemandAndThenForItsLastAcknowledgement() {
    var producer = producerController();
    Source.from(texts(3)).runWith(DeliverySink.create(producer), system);
    assertThat(stage("deliverySink").waitsFor()).contains("demand from " + producer.path());

    consumerController(producer, DEFAULTS);
    assertThat(stage("deliverySink").note()).contains("3 not yet stored or confirmed");
    assertThat(stage("deliverySink").waitsFor())
        .contains("the last acknowledgement from " + producer.path());
  }
}

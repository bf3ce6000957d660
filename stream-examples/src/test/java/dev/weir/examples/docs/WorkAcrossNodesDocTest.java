package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.ServiceKey;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.DeliverySink;
import dev.weir.actors.delivery.DeliverySource;
import dev.weir.actors.delivery.WorkPullingProducerController;
import dev.weir.function.Procedure;
import dev.weir.remote.Codecs;
import dev.weir.remote.SimulatedNetwork;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

/** The snippet of docs/delivery.md on work pulling across nodes. */
class WorkAcrossNodesDocTest {
  static final ServiceKey<ConsumerController.Command<String>> WORKERS =
      ServiceKey.create(ConsumerController.serviceKeyClass(), "resizers");

  // On each node that is to work.
  static void work(ActorSystem<?> system, Procedure<String> resize) {
    DeliverySource.create(system.systemActorOf(ConsumerController.create(WORKERS)))
        .runWith(
            Sink.foreach(
                delivery -> {
                  resize.apply(delivery.message());
                  delivery.confirm();
                }),
            system);
  }

  // On the node that has the jobs. The result completes when all are confirmed.
  static CompletionStage<Done> handOut(ActorSystem<?> system, List<String> images) {
    var controller =
        system.systemActorOf(
            WorkPullingProducerController.create(String.class, "jobs", WORKERS, Optional.empty()));
    return Source.from(images).runWith(DeliverySink.workPulling(controller), system);
  }

  @Test
  void workersOnOtherNodesDoTheJobs() {
    Simulation simulation = Simulation.create(1);
    SimulatedNetwork network = SimulatedNetwork.create(simulation);
    List<String> resized = new ArrayList<>();
    work(network.join("a", Codecs.builtIn()).system(), resized::add);
    work(network.join("b", Codecs.builtIn()).system(), resized::add);
    List<String> images = List.of("cat.png", "dog.png", "owl.png");
    simulation.await(handOut(network.join("c", Codecs.builtIn()).system(), images));
    assertThat(resized).containsExactlyInAnyOrderElementsOf(images);
  }
}

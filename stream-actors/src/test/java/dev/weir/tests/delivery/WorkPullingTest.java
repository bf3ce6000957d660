package dev.weir.tests.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.Receptionist;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.ConsumerController.Delivery;
import dev.weir.actors.delivery.DeliverySink;
import dev.weir.actors.delivery.DeliverySource;
import dev.weir.actors.delivery.WorkPullingProducerController;
import dev.weir.actors.delivery.WorkPullingProducerController.RequestNext;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.runtime.ActorRef;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class WorkPullingTest extends DeliveryTest {
  private ActorRef<ConsumerController.Command<String>> worker(int window) {
    return spawn(ConsumerController.create(KEY, DEFAULTS.withFlowControlWindow(window)));
  }

  private int workersOf(ActorRef<WorkPullingProducerController.Command<String>> controller) {
    simulation.runUntilIdle();
    TestProbe<WorkPullingProducerController.WorkerStats> stats = probe();
    controller.tell(new WorkPullingProducerController.GetWorkerStats<>(stats.ref()));
    return stats.receiveMessage().numberOfWorkers();
  }

  @Test
  void jobsAreSharedAndALostWorkersGoToTheOthers() {
    var controller = workController();
    TestProbe<RequestNext<String>> producer = probe();
    controller.tell(new WorkPullingProducerController.Start<>(producer.ref()));
    producer.expectNoMessage(SECOND);
    var first = consumerOf(worker(2));
    var second = consumerOf(worker(2));
    assertThat(workersOf(controller)).isEqualTo(2);
    producer.receiveMessage().sendNextTo().tell("a");
    producer.receiveMessage().sendNextTo().tell("b");
    Delivery<String> lost = first.receiveMessage();
    second.receiveMessage().confirm();
    first.stop();
    Delivery<String> again = second.receiveMessage();
    assertThat(again)
        .isEqualTo(new Delivery<>(lost.message(), again.confirmTo(), "p", lost.seqNr()));
    assertThat(workersOf(controller)).isEqualTo(1);
  }

  @Test
  void noJobIsLostWhileWorkersComeAndGo() {
    explore(
        200,
        () -> {
          List<String> finished = new ArrayList<>();
          var done =
              Source.from(texts(60)).runWith(DeliverySink.workPulling(workController()), system);
          for (int i = 0; i < 5; i++) {
            DeliverySource.create(worker(simulation.random().nextInt(1, 10)))
                .take(simulation.random().nextInt(1, 15))
                .runWith(
                    Sink.foreach(
                        job -> {
                          finished.add(job.message());
                          job.confirm();
                        }),
                    system);
          }
          consume(worker(3), finished);
          simulation.await(done);
          assertThat(Set.copyOf(finished)).isEqualTo(Set.copyOf(texts(60)));
        });
  }

  @Test
  void twoProducersShareTheWorkers() {
    List<String> finished = new ArrayList<>();
    consume(spawn(ConsumerController.create(KEY)), finished);
    var one = Source.from(texts(70)).runWith(DeliverySink.workPulling(workController()), system);
    var two = Source.from(texts(70)).runWith(DeliverySink.workPulling(workController()), system);
    simulation.await(one);
    simulation.await(two);
    assertThat(finished).hasSize(140).containsAll(texts(70));
  }

  @Test
  void aDeregisteredWorkerGivesUpWhatWaits() {
    var leaving = worker(10);
    var slow = consumerOf(leaving);
    var done = Source.from(texts(5)).runWith(DeliverySink.workPulling(workController()), system);
    Delivery<String> inHand = slow.receiveMessage();
    simulation.runUntilIdle();
    system.receptionist().tell(Receptionist.deregister(KEY, leaving));
    List<String> finished = new ArrayList<>();
    consume(worker(10), finished);
    simulation.await(done);
    inHand.confirm();
    slow.expectNoMessage(MINUTE);
    assertThat(finished).isEqualTo(texts(5));
  }

  @Test
  void aWorkerIsListedBeforeItsStart() {
    var worker = spawn(ConsumerController.create(KEY));
    simulation.runUntilIdle();
    TestProbe<Receptionist.Listing> finder = probe();
    system.receptionist().tell(Receptionist.find(KEY, finder.ref()));
    assertThat(finder.receiveMessage().getServiceInstances(KEY)).containsExactly(worker);
  }
}

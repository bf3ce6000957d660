package dev.weir.tests.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.Behaviors;
import dev.weir.actors.Receptionist;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.DurableProducerQueue;
import dev.weir.actors.delivery.DurableProducerQueue.MessageSent;
import dev.weir.actors.delivery.DurableQueueException;
import dev.weir.actors.delivery.WorkPullingProducerController;
import dev.weir.actors.delivery.WorkPullingProducerController.MessageWithConfirmation;
import dev.weir.actors.delivery.WorkPullingProducerController.RequestNext;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.PoisonPill;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** All at once: a store and a link that fail, and producers and workers that come and go. */
class DurableChurnTest extends DeliveryTest {
  /** A commit may fail before it has taken effect, or after. */
  private final class FlakyStore implements DurableProducerQueue<String> {
    final NavigableMap<Long, MessageSent<String>> rows = new TreeMap<>();
    int openWriters;
    private long nextSeqNr = 1;
    private Writer<String> newest;

    private void mayFail() throws IOException {
      if (simulation.random().nextInt(10) == 0) {
        throw new IOException("Connection reset");
      }
    }

    @Override
    public Writer<String> open(String producerId, Duration timeout) throws IOException {
      mayFail();
      openWriters++;
      State<String> state = new State<>(nextSeqNr, List.copyOf(rows.values()));
      newest =
          new Writer<>() {
            @Override
            public State<String> state() {
              return state;
            }

            @Override
            public void commit(List<MessageSent<String>> sent, List<Long> confirmed)
                throws IOException {
              if (newest != this) {
                throw new DurableQueueException("Taken over", null);
              }
              mayFail();
              confirmed.forEach(rows::remove);
              for (MessageSent<String> each : sent) {
                rows.put(each.seqNr(), each);
                nextSeqNr = each.seqNr() + 1;
              }
              mayFail();
            }

            @Override
            public void close() {
              openWriters--;
            }
          };
      return newest;
    }
  }

  private ActorRef<WorkPullingProducerController.Command<String>> controller(FlakyStore store) {
    return spawn(WorkPullingProducerController.create(String.class, "p", KEY, Optional.of(store)));
  }

  private ActorRef<RequestNext<String>> producer(String name, List<String> acknowledged) {
    AtomicInteger sent = new AtomicInteger();
    return spawn(
        Behaviors.receiveMessageWithSame(
            next -> {
              if (sent.get() < 20) {
                String job = name + sent.incrementAndGet();
                next.askNextTo()
                    .tell(
                        new MessageWithConfirmation<>(
                            job,
                            spawn(
                                Behaviors.receiveMessageWithSame(done -> acknowledged.add(job)))));
              }
            }));
  }

  private ActorRef<?> worker(Link link, List<String> finished) {
    var settings = DEFAULTS.withFlowControlWindow(simulation.random().nextInt(1, 10));
    var controller = spawn(ConsumerController.<String>create(settings));
    system.receptionist().tell(Receptionist.register(KEY, link.to(controller)));
    return consume(controller, finished);
  }

  @Test
  void everyAcknowledgedJobIsDoneAndThenDeleted() {
    AtomicInteger replayed = new AtomicInteger();
    explore(
        200,
        () -> {
          FlakyStore store = new FlakyStore();
          Link link = new Link(system, 0.1);
          List<String> acknowledged = new ArrayList<>();
          List<String> finished = new ArrayList<>();
          for (String name : List.of("a", "b", "c")) {
            var controller = controller(store);
            controller.tell(
                new WorkPullingProducerController.Start<>(producer(name, acknowledged)));
            for (var leaving : List.of(worker(link, finished), controller)) {
              Duration life = Duration.ofMillis(simulation.random().nextInt(6000));
              system.scheduler().scheduleOnce(life, () -> PoisonPill.sendTo(leaving));
            }
            simulation.advance(Duration.ofMillis(simulation.random().nextInt(6000)));
          }
          simulation.advance(MINUTE);
          replayed.addAndGet(store.rows.size());

          var last = controller(store);
          worker(link, finished);
          simulation.advance(Duration.ofDays(1));
          stop(last);

          assertThat(acknowledged).isSubsetOf(finished);
          assertThat(store.rows).isEmpty();
          assertThat(store.openWriters).isZero();
        });
    assertThat(replayed).hasPositiveValue();
  }
}

package dev.weir.tests.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.actors.delivery.Codec;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.DeliverySink;
import dev.weir.actors.delivery.DeliverySource;
import dev.weir.actors.delivery.DurableProducerQueue;
import dev.weir.actors.delivery.JdbcDurableQueue;
import dev.weir.actors.delivery.ProducerController;
import dev.weir.runtime.ActorRef;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example of docs/delivery.md, on real threads. */
class DeliveryExampleTest {
  @Test
  void ordersGoThroughAFile(@TempDir Path directory) {
    Path file = directory.resolve("orders.db");
    try (ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "shop")) {
      DurableProducerQueue<String> queue = JdbcDurableQueue.sqlite(file, Codec.utf8());
      ActorRef<ProducerController.Command<String>> producer =
          system.systemActorOf(
              ProducerController.create(String.class, "orders", Optional.of(queue)));
      ActorRef<ConsumerController.Command<String>> consumer =
          system.systemActorOf(ConsumerController.create());
      consumer.tell(new ConsumerController.RegisterToProducerController<>(producer));

      CompletionStage<Done> stored =
          Source.from(List.of("tea", "milk")).runWith(DeliverySink.create(producer), system);
      CompletionStage<List<String>> shipped =
          DeliverySource.create(consumer)
              .map(
                  delivery -> {
                    String label = delivery.seqNr() + ": " + delivery.message();
                    delivery.confirm();
                    return label;
                  })
              .take(2)
              .runWith(Sink.seq(), system);

      stored.toCompletableFuture().join();
      assertThat(shipped.toCompletableFuture().join()).containsExactly("1: tea", "2: milk");
      system.terminate();
      system.getWhenTerminated().toCompletableFuture().join();
    }
  }

  @Test
  void manyMessagesKeepTheirOrderOnRealThreads() {
    var behavior = ProducerController.create(Integer.class, "numbers", Optional.empty());
    try (var system = ActorSystem.create(behavior, "stress")) {
      var consumer = system.systemActorOf(ConsumerController.<Integer>create());
      system.tell(new ProducerController.RegisterConsumer<>(consumer));
      List<Integer> numbers = IntStream.range(0, 50_000).boxed().toList();
      Source.from(numbers).runWith(DeliverySink.create(system), system);
      var received =
          DeliverySource.create(consumer)
              .map(
                  delivery -> {
                    delivery.confirm();
                    return delivery.message();
                  })
              .take(numbers.size())
              .runWith(Sink.seq(), system);
      assertThat(received.toCompletableFuture().join()).isEqualTo(numbers);
    }
  }
}

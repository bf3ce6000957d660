package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.DeliverySink;
import dev.weir.actors.delivery.DeliverySource;
import dev.weir.actors.delivery.ProducerController;
import dev.weir.runtime.ActorRef;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.CallingThreadDispatcher;
import dev.weir.tests.support.ChildJvm;
import java.io.ByteArrayOutputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class MemoryTest {
  @Test
  void aMillionIdleActorsFitAGigabyte() throws Exception {
    assertThat(ChildJvm.run(Million.class, List.of("-Xmx1g"))).isEqualTo("1000000 alive");
  }

  @Test
  void stoppedActorsAreFreedEvenIfTheirRefsWereWritten() throws Exception {
    assertThat(ChildJvm.run(Churn.class, List.of("-Xmx16m"))).isEqualTo("done");
  }

  @Test
  void confirmedMessagesAreFreedEvenIfTheirReceiptsWereWritten() throws Exception {
    assertThat(ChildJvm.run(Receipts.class, List.of("-Xmx32m", "-XX:+ExitOnOutOfMemoryError")))
        .isEqualTo("done");
  }

  static final class Receipts {
    public static void main(String[] arguments) {
      ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "receipts");
      var producer =
          system.systemActorOf(ProducerController.create(byte[].class, "p", Optional.empty()));
      var consumer = system.systemActorOf(ConsumerController.<byte[]>create());
      consumer.tell(new ConsumerController.RegisterToProducerController<>(producer));
      DeliverySource.create(consumer)
          .runWith(
              Sink.foreach(
                  delivery -> {
                    new ObjectOutputStream(new ByteArrayOutputStream())
                        .writeObject(delivery.confirmTo());
                    delivery.confirm();
                  }),
              system);
      Source.range(1, 2_000)
          .map(n -> new byte[50_000])
          .runWith(DeliverySink.create(producer), system)
          .toCompletableFuture()
          .join();
      System.out.println("done");
    }
  }

  static final class Million {
    public static void main(String[] arguments) throws Exception {
      CountDownLatch answered = new CountDownLatch(1_000_000);
      CompletableFuture<Integer> alive = new CompletableFuture<>();
      Behavior<String> child =
          Behaviors.setup(
              context -> Behaviors.receiveMessageWithSame(hello -> answered.countDown()));
      Behavior<String> guardian =
          Behaviors.setup(
              context -> {
                for (int i = 0; i < 1_000_000; i++) {
                  context.spawn(child, "child-" + i).tell("hello");
                }
                return Behaviors.receiveMessageWithSame(
                    count -> alive.complete(context.getChildren().size()));
              });
      ActorSystem<String> system = ActorSystem.create(guardian, "million");
      answered.await();
      system.tell("count");
      System.out.println(alive.join() + " alive");
      system.terminate();
      system.getWhenTerminated().toCompletableFuture().join();
    }
  }

  static final class Churn {
    public static void main(String[] arguments) throws Exception {
      Materializer environment =
          Materializer.builder().dispatcher(CallingThreadDispatcher.instance()).build();
      Behavior<Integer> guardian =
          Behaviors.receive(
              (context, n) -> {
                ActorRef<Object> child = context.spawn(Behaviors.empty(), "x".repeat(1_000) + n);
                new ObjectOutputStream(new ByteArrayOutputStream()).writeObject(child);
                context.watchWith(child, n + 1);
                context.stop(child);
                return n < 30_000
                    ? Behaviors.same()
                    : Behaviors.stopped(() -> System.out.println("done"));
              });
      ActorSystem.create(guardian, "churn", environment).tell(0);
    }
  }
}

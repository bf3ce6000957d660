package dev.weir.tests.spread;

import dev.weir.Done;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.actors.Receptionist;
import dev.weir.actors.ServiceKey;
import dev.weir.actors.delivery.Codec;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.DeliverySource;
import dev.weir.actors.delivery.JdbcDurableQueue;
import dev.weir.actors.delivery.WorkPullingProducerController;
import dev.weir.actors.delivery.WorkPullingProducerController.MessageWithConfirmation;
import dev.weir.actors.delivery.WorkPullingProducerController.RequestNext;
import dev.weir.remote.Node;
import dev.weir.remote.NodeSettings;
import dev.weir.runtime.ActorRef;
import dev.weir.stream.Sink;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A JVM of {@link KilledNodesTest}. It prints what it does, and ends when its input does. */
final class JobNode {
  private static final ServiceKey<ConsumerController.Command<String>> WORKERS =
      ServiceKey.create(ConsumerController.serviceKeyClass(), "workers");

  private int next;
  private int acknowledged;
  private int allowed;
  private RequestNext<String> demand;

  private JobNode(int first) {
    next = first;
    acknowledged = first;
  }

  /**
   * Arguments: this node's port, all ports, and for the producer its database and its first job.
   * The producer reads how many jobs there are so far.
   */
  public static void main(String[] args) throws Exception {
    ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "jobs");
    join(system, Integer.parseInt(args[0]), List.of(args[1].split(",")));
    ActorRef<Object> input = system.ignoreRef();
    if (args.length > 2) {
      input = produce(system, Path.of(args[2]), Integer.parseInt(args[3]));
    } else {
      work(system);
    }
    var lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      input.tell(Integer.valueOf(line));
    }
    Runtime.getRuntime().halt(0);
  }

  private static void join(ActorSystem<?> system, int port, List<String> ports) {
    Node.join(
        system,
        NodeSettings.create("jobs")
            .withAddress("127.0.0.1:" + port)
            .withSeeds(ports.stream().map(each -> "127.0.0.1:" + each).toArray(String[]::new))
            .withFailureTimeout(Duration.ofSeconds(3)));
  }

  private static void work(ActorSystem<?> system) {
    DeliverySource.create(system.systemActorOf(ConsumerController.create(WORKERS)))
        .runWith(
            Sink.foreach(
                delivery -> {
                  System.out.println("done " + delivery.message());
                  delivery.confirm();
                }),
            system);
  }

  private static ActorRef<Object> produce(ActorSystem<?> system, Path database, int first) {
    var queue = JdbcDurableQueue.sqlite(database, Codec.utf8());
    var controller =
        system.systemActorOf(
            WorkPullingProducerController.create(String.class, "p", WORKERS, Optional.of(queue)));
    JobNode state = new JobNode(first);
    ActorRef<Object> producer =
        system.systemActorOf(
            Behaviors.setup(
                context ->
                    Behaviors.receiveMessageWithSame(
                        message -> state.take(message, context.getSelf()))));
    controller.tell(new WorkPullingProducerController.Start<>(producer.narrow()));
    system.receptionist().tell(Receptionist.subscribe(WORKERS, producer));
    return producer;
  }

  @SuppressWarnings("unchecked") // The controller's jobs are strings.
  private void take(Object message, ActorRef<Object> self) {
    if (message instanceof Done) {
      System.out.println("acknowledged " + acknowledged++); // Jobs are stored in order.
    } else if (message instanceof Receptionist.Listing listing) {
      System.out.println("workers " + listing.getServiceInstances(WORKERS).size());
    } else if (message instanceof Integer count) {
      allowed = count;
    } else {
      demand = (RequestNext<String>) message;
    }
    if (demand != null && next < allowed) {
      demand.askNextTo().tell(new MessageWithConfirmation<>(String.valueOf(next++), self));
      demand = null;
    }
  }
}

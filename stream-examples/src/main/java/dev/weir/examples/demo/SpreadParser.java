package dev.weir.examples.demo;

import dev.weir.NotUsed;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.actors.ServiceKey;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.DeliverySink;
import dev.weir.actors.delivery.DeliverySource;
import dev.weir.actors.delivery.WorkPullingProducerController;
import dev.weir.runtime.ActorRef;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A parser whose work is done on all nodes. Workers pull batches of lines, and their answers are
 * put back in order. If a node dies its batches go to the others; a batch that is answered twice
 * counts once.
 */
final class SpreadParser {
  record Batch(long id, List<String> lines, ActorRef<Parsed> replyTo) {}

  record Parsed(long id, int node, List<Optional<Request>> requests) {}

  static final ServiceKey<ConsumerController.Command<Batch>> WORKERS =
      ServiceKey.create(ConsumerController.serviceKeyClass(), "parsers");

  private static final long BATCH_CHARS = 32 * 1024;
  private static final int BATCHES_PER_NODE = 2;

  private record Job(Batch batch, CompletableFuture<Parsed> answer) {}

  private final ActorSystem<?> system;
  private final int nodes;
  private final ActorRef<Parsed> answers;
  private final AtomicLong ids = new AtomicLong();
  private final Map<Long, CompletableFuture<Parsed>> unanswered = new ConcurrentHashMap<>();
  private final Map<Integer, Long> linesByNode = new ConcurrentHashMap<>();

  SpreadParser(ActorSystem<?> system, int nodes) {
    this.system = system;
    this.nodes = nodes;
    this.answers = system.systemActorOf(Behaviors.receiveMessageWithSame(this::onAnswer));
  }

  /** Makes this node a worker. */
  static void work(ActorSystem<?> system, int node) {
    ConsumerController.Settings settings =
        ConsumerController.Settings.create().withFlowControlWindow(BATCHES_PER_NODE);
    DeliverySource.create(system.systemActorOf(ConsumerController.create(WORKERS, settings)))
        .runWith(
            Sink.foreach(
                delivery -> {
                  Batch batch = delivery.message();
                  var requests = batch.lines().stream().map(Request::parse).toList();
                  batch.replyTo().tell(new Parsed(batch.id(), node, requests));
                  delivery.confirm();
                }),
            system);
  }

  Flow<String, Optional<Request>, NotUsed> flow() {
    ActorRef<WorkPullingProducerController.Command<Batch>> controller =
        system.systemActorOf(
            WorkPullingProducerController.create(Batch.class, "logs", WORKERS, Optional.empty()));
    return Flow.<String>create()
        .groupedWeighted(BATCH_CHARS, line -> (long) line.length())
        .map(this::jobOf)
        .alsoTo(Flow.fromFunction(Job::batch).to(DeliverySink.workPulling(controller)))
        .mapAsync(2 * nodes * BATCHES_PER_NODE, Job::answer)
        .mapConcat(Parsed::requests);
  }

  private Job jobOf(List<String> lines) {
    Job job = new Job(new Batch(ids.incrementAndGet(), lines, answers), new CompletableFuture<>());
    unanswered.put(job.batch.id(), job.answer);
    return job;
  }

  private void onAnswer(Parsed parsed) {
    CompletableFuture<Parsed> answer = unanswered.remove(parsed.id());
    if (answer != null) {
      linesByNode.merge(parsed.node(), (long) parsed.requests().size(), Long::sum);
      answer.complete(parsed);
    }
  }

  /** How many lines each node has parsed, by its number. */
  Map<Integer, Long> shares() {
    return new TreeMap<>(linesByNode);
  }
}

package dev.weir.actors.delivery;

import dev.weir.Done;
import dev.weir.runtime.ActorRef;
import dev.weir.stream.Sink;
import java.util.concurrent.CompletionStage;

/**
 * Sinks that are the producer of a controller, one run at a time. Each <b>backpressures</b> until
 * the controller has demand, and so holds and <b>discards</b> nothing: an element that was sent is
 * the controller's, which goes on after the stream.
 *
 * <p>The future completes when upstream has and every element is stored or, without a durable
 * queue, confirmed. The sink <b>cancels</b> and fails the future if the controller stops, with its
 * failure if it had one, or if it is given another producer. Supervision does not apply.
 */
public final class DeliverySink {
  private DeliverySink() {}

  /** Sends each element through a {@link ProducerController}, to its one consumer. */
  public static <A> Sink<A, CompletionStage<Done>> create(
      ActorRef<ProducerController.Command<A>> controller) {
    return Sink.fromGraph(
        new ProducerStage<A>(controller, self -> new ProducerController.Start<A>(self.narrow())));
  }

  /** Sends each element through a {@link WorkPullingProducerController}, to one of its workers. */
  public static <A> Sink<A, CompletionStage<Done>> workPulling(
      ActorRef<WorkPullingProducerController.Command<A>> controller) {
    return Sink.fromGraph(
        new ProducerStage<A>(
            controller, self -> new WorkPullingProducerController.Start<A>(self.narrow())));
  }
}

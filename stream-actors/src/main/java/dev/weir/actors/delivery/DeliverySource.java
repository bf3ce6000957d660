package dev.weir.actors.delivery;

import dev.weir.NotUsed;
import dev.weir.actors.delivery.ConsumerController.Delivery;
import dev.weir.runtime.ActorRef;
import dev.weir.stream.Source;

/** A stream as the consumer of a controller. */
public final class DeliverySource {
  private DeliverySource() {}

  /**
   * <b>Emits</b> each delivery once the one before has been {@linkplain Delivery#confirm
   * confirmed}, so the stream must confirm every one, and cannot wait to collect several. It
   * <b>completes</b> when the controller stops after {@link ConsumerController.DeliverThenStop},
   * and fails if that stops otherwise or is given another consumer.
   *
   * <p>The end of the stream stops the controller, so each run needs its own. It holds one delivery
   * and <b>discards</b> none: what is unconfirmed stays the producer's, for the next consumer.
   * Supervision does not apply.
   */
  public static <A> Source<Delivery<A>, NotUsed> create(
      ActorRef<ConsumerController.Command<A>> controller) {
    return Source.fromGraph(new ConsumerStage<>(controller));
  }
}

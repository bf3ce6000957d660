package dev.weir.actors.delivery;

import dev.weir.actors.delivery.ConsumerController.Delivery;
import dev.weir.graph.Attributes;
import dev.weir.graph.Outlet;
import dev.weir.graph.SourceShape;
import dev.weir.runtime.ActorRef;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.OutHandler;
import dev.weir.stage.StageReport;
import org.jspecify.annotations.Nullable;

/** The stage of a {@link DeliverySource}. */
final class ConsumerStage<A> extends GraphStage<SourceShape<Delivery<A>>> {
  private final Outlet<Delivery<A>> out = Outlet.create("deliverySource.out");
  private final SourceShape<Delivery<A>> shape = SourceShape.of(out);
  private final ActorRef<ConsumerController.Command<A>> controller;

  ConsumerStage(ActorRef<ConsumerController.Command<A>> controller) {
    Requirements.localController(controller);
    this.controller = controller;
  }

  @Override
  public SourceShape<Delivery<A>> shape() {
    return shape;
  }

  @Override
  public String toString() {
    return "deliverySource";
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic();
  }

  private final class Logic extends GraphStageLogic implements OutHandler {
    private final StageRef self =
        new StageRef("deliverySource", this.<Object>createAsyncCallback(this::onMessage));

    /** Only a repetition can be replaced here, as a new message follows a confirmation. */
    private @Nullable Delivery<A> held;

    private @Nullable Delivery<A> emitted;

    Logic() {
      super(shape);
      setHandler(out, this);
    }

    @Override
    public void preStart() {
      self.watch(controller);
      controller.tell(new ConsumerController.Start<>(self.narrow()));
    }

    private void onMessage(Object message) {
      if (!(message instanceof StageRef.End end)) {
        held = ConsumerController.<A>deliveryClass().cast(message);
        if (isAvailable(out)) {
          onPull();
        }
      } else if (end.failure() == null) {
        completeStage();
      } else {
        failStage(end.failure());
      }
    }

    @Override
    public void onPull() {
      Delivery<A> next = held;
      held = null;
      if (next != null && !Receipt.isConfirmed(next)) {
        emitted = next;
        push(out, next);
      }
    }

    @Override
    public void report(StageReport report) {
      boolean holds = held != null && !Receipt.isConfirmed(held);
      report.buffer(holds ? 1 : 0, 1);
      if (emitted != null && !Receipt.isConfirmed(emitted)) {
        report.waitsFor(
            "the confirmation of message %d of producer '%s'"
                .formatted(emitted.seqNr(), emitted.producerId()));
      } else if (!holds) {
        report.waitsFor("a delivery from " + controller.path());
      }
    }

    @Override
    public void postStop() {
      self.terminate();
    }
  }
}

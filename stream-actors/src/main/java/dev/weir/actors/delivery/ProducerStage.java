package dev.weir.actors.delivery;

import dev.weir.Done;
import dev.weir.Pair;
import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.Inlet;
import dev.weir.graph.SinkShape;
import dev.weir.runtime.ActorRef;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import dev.weir.stage.InHandler;
import dev.weir.stage.StageReport;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** The stage of a {@link DeliverySink}. */
final class ProducerStage<A>
    extends GraphStageWithMaterializedValue<SinkShape<A>, CompletionStage<Done>> {
  private final Inlet<A> in = Inlet.create("deliverySink.in");
  private final SinkShape<A> shape = SinkShape.of(in);
  private final ActorRef<Object> controller;
  private final Function<ActorRef<Object>, Object> start;

  ProducerStage(ActorRef<?> controller, Function<ActorRef<Object>, Object> start) {
    Requirements.localController(controller);
    this.controller = controller.unsafeUpcast();
    this.start = start;
  }

  @Override
  public SinkShape<A> shape() {
    return shape;
  }

  @Override
  public String toString() {
    return "deliverySink";
  }

  @Override
  public Pair<GraphStageLogic, CompletionStage<Done>> createLogicAndMaterializedValue(
      Attributes attributes) {
    Logic logic = new Logic();
    return Pair.create(logic, logic.done);
  }

  private final class Logic extends GraphStageLogic implements InHandler {
    final CompletableFuture<Done> done = new CompletableFuture<>();
    private final StageRef self =
        new StageRef("deliverySink", this.<Object>createAsyncCallback(this::onMessage));
    private @Nullable Object request;
    private long unanswered;

    Logic() {
      super(shape);
      setHandler(in, this);
    }

    @Override
    public void preStart() throws Exception {
      setKeepGoing(true);
      self.watch(controller);
      controller.tell(start.apply(self));
    }

    private void onMessage(Object message) {
      if (message instanceof StageRef.End end) {
        failStage(Objects.requireNonNull(end.failure()));
      } else if (message instanceof Long || message instanceof Done) {
        if (--unanswered == 0 && isClosed(in)) {
          completeStage();
        }
      } else {
        request = message;
        // A second request comes if the producer before this one has answered the first.
        if (!hasBeenPulled(in)) {
          tryPull(in);
        }
      }
    }

    @Override
    public void onPush() {
      A element = grab(in);
      unanswered++;
      if (request instanceof ProducerController.RequestNext<?> next) {
        next.askNextTo()
            .unsafeUpcast()
            .tell(new ProducerController.MessageWithConfirmation<>(element, self.narrow()));
      } else if (request instanceof WorkPullingProducerController.RequestNext<?> next) {
        next.askNextTo()
            .unsafeUpcast()
            .tell(
                new WorkPullingProducerController.MessageWithConfirmation<>(
                    element, self.narrow()));
      }
    }

    @Override
    public void onUpstreamFinish() {
      if (unanswered == 0) {
        completeStage();
      }
    }

    @Override
    public void report(StageReport report) {
      if (unanswered > 0) {
        report.note(unanswered + " not yet stored or confirmed");
      }
      if (isClosed(in)) {
        report.waitsFor("the last acknowledgement from " + controller.path());
      } else if (!hasBeenPulled(in)) {
        report.waitsFor("demand from " + controller.path());
      }
    }

    @Override
    public void postStop() {
      self.terminate();
      stopCause()
          .ifPresentOrElse(done::completeExceptionally, () -> done.complete(Done.getInstance()));
    }
  }
}

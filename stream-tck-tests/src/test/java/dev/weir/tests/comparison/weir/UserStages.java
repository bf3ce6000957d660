package dev.weir.tests.comparison.weir;

import static dev.weir.tests.comparison.Trait.CALLS;
import static dev.weir.tests.comparison.Trait.CUTS;
import static dev.weir.tests.comparison.Trait.HOLDS;
import static dev.weir.tests.comparison.Trait.READS_AHEAD;
import static dev.weir.tests.comparison.weir.Blueprints.add;

import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.AbstractInHandler;
import dev.weir.stage.AbstractOutHandler;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.tests.comparison.Op;
import java.util.List;
import java.util.function.BiFunction;

/** Stages as users write them, one for each style that the stage API offers. */
final class UserStages {
  private UserStages() {}

  static void register() {
    add("stage: push and pull", stage(PushAndPull::new), CALLS);
    add("stage: emitMultiple", stage(EmitSeveral::new), CALLS, HOLDS);
    add("stage: emit at both ends", stage(Brackets::new), CALLS, HOLDS);
    add("stage: readN", stage(ReadGroups::new), CALLS, READS_AHEAD);
    add("stage: read, then passAlong", stage(Header::new), CALLS, READS_AHEAD);
    add("stage: completes early", stage(Until::new), CALLS, CUTS);
    add("stage: async callback", stage(Callback::new), CALLS, HOLDS);
  }

  private static Blueprints.Extension stage(
      BiFunction<FlowShape<Integer, Integer>, Op, Logic> logic) {
    return (flow, op) ->
        flow.via(
            new GraphStage<FlowShape<Integer, Integer>>() {
              private final FlowShape<Integer, Integer> shape =
                  FlowShape.of(Inlet.<Integer>create("in"), Outlet.<Integer>create("out"));

              @Override
              public FlowShape<Integer, Integer> shape() {
                return shape;
              }

              @Override
              public GraphStageLogic createLogic(Attributes attributes) {
                return logic.apply(shape, op);
              }
            });
  }

  private abstract static class Logic extends GraphStageLogic {
    final Inlet<Integer> in;
    final Outlet<Integer> out;
    final Op op;

    Logic(FlowShape<Integer, Integer> shape, Op op) {
      super(shape);
      this.in = shape.in();
      this.out = shape.out();
      this.op = op;
      setHandler(
          in,
          new AbstractInHandler() {
            @Override
            public void onPush() {
              pushed(grab(in));
            }

            @Override
            public void onUpstreamFinish() {
              finished();
            }
          });
      setHandler(
          out,
          new AbstractOutHandler() {
            @Override
            public void onPull() {
              pulled();
            }
          });
    }

    void pushed(Integer element) {
      push(out, element);
    }

    void pulled() {
      pull(in);
    }

    void finished() {
      complete(out);
    }
  }

  private static final class PushAndPull extends Logic {
    PushAndPull(FlowShape<Integer, Integer> shape, Op op) {
      super(shape, op);
    }

    @Override
    void pushed(Integer element) {
      if (op.mostly(element)) {
        push(out, op.apply(element));
      } else {
        pull(in);
      }
    }
  }

  private static final class EmitSeveral extends Logic {
    EmitSeveral(FlowShape<Integer, Integer> shape, Op op) {
      super(shape, op);
    }

    @Override
    void pushed(Integer element) {
      emitMultiple(
          out,
          op.several(element).iterator(),
          () -> {
            if (isAvailable(out)) {
              pull(in);
            }
          });
    }
  }

  private static final class Brackets extends Logic {
    private int state;

    Brackets(FlowShape<Integer, Integer> shape, Op op) {
      super(shape, op);
    }

    @Override
    public void preStart() {
      emit(out, op.salt());
    }

    @Override
    void pushed(Integer element) {
      state = op.add(state, element);
      emit(out, element);
      emit(out, state);
    }

    @Override
    void finished() {
      emit(out, state, this::completeStage);
    }
  }

  private static final class ReadGroups extends Logic {
    ReadGroups(FlowShape<Integer, Integer> shape, Op op) {
      super(shape, op);
    }

    @Override
    public void preStart() {
      readGroup();
    }

    private void readGroup() {
      // Pekko's readN fails on a closed inlet.
      if (isClosed(in) && !isAvailable(in)) {
        completeStage();
        return;
      }
      readN(
          in,
          op.n(),
          (List<Integer> group) -> emit(out, op.apply(Op.digest(group)), this::readGroup),
          (List<Integer> rest) -> emitMultiple(out, rest.iterator(), this::completeStage));
    }

    @Override
    void pulled() {}

    @Override
    void finished() {}
  }

  private static final class Header extends Logic {
    Header(FlowShape<Integer, Integer> shape, Op op) {
      super(shape, op);
    }

    @Override
    public void preStart() {
      read(
          in,
          (Integer first) -> emit(out, op.apply(first), () -> passAlong(in, out, true, true, true)),
          this::completeStage);
    }

    @Override
    void pulled() {}
  }

  private static final class Until extends Logic {
    Until(FlowShape<Integer, Integer> shape, Op op) {
      super(shape, op);
    }

    @Override
    void pushed(Integer element) {
      push(out, op.apply(element));
      if (op.rarely(element)) {
        completeStage();
      }
    }
  }

  private static final class Callback extends Logic {
    private final AsyncCallback<Integer> callback = createAsyncCallback(this::answered);
    private boolean waiting;

    Callback(FlowShape<Integer, Integer> shape, Op op) {
      super(shape, op);
    }

    @Override
    void pushed(Integer element) {
      waiting = true;
      callback.invoke(element);
    }

    private void answered(Integer element) {
      waiting = false;
      push(out, op.apply(element));
      if (isClosed(in)) {
        completeStage();
      }
    }

    @Override
    void finished() {
      if (!waiting) {
        completeStage();
      }
    }
  }
}

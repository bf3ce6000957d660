package dev.weir.tests.faults;

import static dev.weir.tests.faults.Trait.CUTS;
import static dev.weir.tests.faults.Trait.RACES;
import static dev.weir.tests.faults.Trait.SPARES;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.stream.BidiFlow;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;

final class FlowRows extends Rows {
  FlowRows() {
    super("Flow");
    flow("create, of", (f, r) -> f.via(Flow.of(Token.class)));
    flow("fromFunction", (f, r) -> passing(r));
    flow("contramap", (f, r) -> f.<Token>contramap(r::call));
    flow("dimap", (f, r) -> f.<Token, Token>dimap(r::call, r::call));
    flow("flattenOptional", (f, r) -> f.map(r::ifEven).via(Flow.<Token>flattenOptional()));
    flow(
        "optionalVia",
        (f, r) ->
            Flow.optionalVia(
                f.map(r::ifEven), Flow.<Token>create().mapAsync(2, r::later), Keep.none()));
    flow(
        "fromSinkAndSource",
        (f, r) -> Flow.fromSinkAndSource(r.<Token>sink(), r.source(2)),
        SPARES);
    flow(
        "fromSinkAndSourceCoupled",
        (f, r) -> Flow.fromSinkAndSourceCoupled(r.<Token>sink(), r.source(2)),
        CUTS,
        RACES);
    flow(
        "completionStageFlow",
        (f, r) ->
            Flow.completionStageFlow(r.future(() -> passing(r))).mapMaterializedValue(r::watch));
    flow(
        "lazyFlow",
        (f, r) -> Flow.lazyFlow(() -> r.call(passing(r))).mapMaterializedValue(r::watch));
    flow(
        "lazyCompletionStageFlow",
        (f, r) ->
            Flow.lazyCompletionStageFlow(() -> r.later(passing(r))).mapMaterializedValue(r::watch));
    flow(
        "fromMaterializer",
        (f, r) ->
            Flow.fromMaterializer((m, attributes) -> r.call(passing(r)))
                .mapMaterializedValue(r::watch));
    flow(
        "fromProcessor, toProcessor",
        (f, r) -> Flow.fromProcessor(() -> passing(r).toProcessor().run(r.materializer)));
    flow(
        "fromFlowProcessor, toFlowProcessor",
        (f, r) -> Flow.fromFlowProcessor(() -> passing(r).toFlowProcessor().run(r.materializer)));
    flow("join", (f, r) -> BidiFlow.<Token, Token>identity().join(passing(r)));
    flow(
        "asFlowWithContext",
        (f, r) ->
            f.map(t -> Pair.create(t, 0))
                .via(
                    f.<Token, Integer, Integer>asFlowWithContext(
                        (t, context) -> r.call(t), t -> r.call(t.id))));
    without("they add no stage", "fromGraph, upcast");
  }

  private static Flow<Token, Token, NotUsed> passing(Run run) {
    return Flow.fromFunction(run::call);
  }
}

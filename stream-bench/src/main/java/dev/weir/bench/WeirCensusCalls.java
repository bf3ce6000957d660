package dev.weir.bench;

import java.util.concurrent.atomic.LongAdder;

/** The census of the operators for calls that fail, block or compute. */
final class WeirCensusCalls {
  private WeirCensusCalls() {}

  static void addTo(WeirCensus c) {
    c.row("mapOrElse", c.total, WeirCallDialect::mapOrElse);
    c.row("mapBlockingUnordered", c.total, WeirCallDialect::mapBlockingUnordered);
    c.row("mapParallel", c.total, WeirCallDialect::mapParallel);
    c.row("onBlockingDispatcher", c.total, WeirCallDialect::onBlockingDispatcher);
    c.row("Flow.fromCalls", c.total, WeirCallDialect::calls);
    c.row("Flow.fromBlockingCalls", c.total, WeirCallDialect::blockingCalls);
    c.passing("GracefulStop", WeirCallDialect::gracefulStop);
    c.source("Source.emitting", () -> WeirCallDialect.emitting(c.input));
    c.run(
        "Source.toIterable",
        c.total,
        () -> WeirCallDialect.sumInALoop(WeirCensus.secondMap(c.firstMap()), c.materializer));
    c.run(
        "Sink.foreachBlocking",
        c.total,
        () -> {
          LongAdder sum = new LongAdder();
          WeirLibrary.join(
              WeirCensus.secondMap(c.firstMap())
                  .runWith(WeirCallDialect.foreachBlocking(sum), c.materializer));
          return sum.sum();
        });
  }
}

package dev.weir.examples.demo;

import dev.weir.Done;
import dev.weir.OverflowStrategy;
import dev.weir.hubs.MergeHub;
import dev.weir.monitor.LivePage;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;

/** Endless traffic through a slow stage, to be watched on the live page. */
final class Monitored {
  private Monitored() {}

  static void runForEver(Flow<String, Optional<Request>, ?> parser) {
    try (LivePage page = LivePage.start(Materializer.shared())) {
      CompletionStage<Done> running = run(parser);
      Terminal.print(List.of("The live page is at " + page.uri() + " (Ctrl-C stops the demo)"));
      running.toCompletableFuture().join();
    }
  }

  private static CompletionStage<Done> run(Flow<String, Optional<Request>, ?> parser) {
    var running =
        MergeHub.of(String.class)
            .via(parser.named("parse"))
            .buffer(64, OverflowStrategy.backpressure())
            .via(Flow.<Optional<Request>>create().mapBlocking(4, Monitored::store).named("store"))
            .via(Flow.<Optional<Request>>create().filter(Monitored::isError).named("errors"))
            .toMat(Sink.ignore(), Keep.both())
            .named("requests")
            .run();
    for (int server = 1; server <= 2; server++) {
      Traffic.endless(server).to(running.first()).named("web-" + server).run();
    }
    return running.second();
  }

  /** Takes its time, as a database would. */
  private static Optional<Request> store(Optional<Request> line) throws InterruptedException {
    Thread.sleep(10);
    return line;
  }

  private static boolean isError(Optional<Request> line) {
    return line.isPresent() && line.get().status() >= 400;
  }
}

package dev.weir.examples.demo;

import dev.weir.NotUsed;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.hubs.MergeHub;
import dev.weir.hubs.MergeHub.DrainingControl;
import dev.weir.hubs.MergeHubSettings;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;

/**
 * Counts the requests in web access logs of any size, in a little memory.
 *
 * <pre>
 * log ──┐
 * log ──┼─ MergeHub ─║─ parse ─ count
 * log ──┘      async boundary
 * </pre>
 */
public final class Demo {
  private Demo() {}

  static CompletionStage<Totals> count(
      List<Source<String, ?>> logs, Flow<String, Optional<Request>, ?> parser) {
    // A blueprint: nothing runs yet. If a log cannot be read, the whole count fails.
    Source<String, Pair<Sink<String, NotUsed>, DrainingControl>> hub =
        MergeHub.withDraining(
            String.class, MergeHubSettings.create().withFailOnProducerFailure(true));

    // Running it gives a value from each end: the way into the hub, and the totals to come.
    var running =
        hub.filter(line -> !line.isBlank())
            .async() // Reading and parsing run side by side, with at most 32 lines between them.
            .addAttributes(Attributes.inputBuffer(32, 32))
            .via(parser)
            .toMat(Sink.fold(new Totals(), Totals::add), Keep.both())
            .run();
    Sink<String, NotUsed> intoHub = running.first().first();
    DrainingControl draining = running.first().second();

    // Each log is a stream of its own, and is read only as fast as its lines are counted.
    for (Source<String, ?> log : logs) {
      log.runWith(intoHub);
    }
    draining.drainAndComplete(); // No more logs: complete when these have been read.
    return running.second();
  }

  public static void main(String[] arguments) {
    Options options = Options.parseOrExit(arguments);
    List<Source<String, ?>> logs =
        options.files().isEmpty() ? Traffic.logs() : LogFiles.read(options.files());
    Optional<CrashingParser> crashing = options.failEvery().map(CrashingParser::new);
    Flow<String, Optional<Request>, NotUsed> parser =
        crashing.map(CrashingParser::flow).orElse(Flow.fromFunction(Request::parse));
    if (options.monitor()) {
      Monitored.runForEver(parser);
      return;
    }

    LogFiles.keepFurtherFailuresOutOfTheLog();
    try {
      if (options.follow()) {
        Following.run(options.files().get(0), parser);
        return;
      }
      Totals totals =
          options.nodes().isPresent()
              ? Nodes.count(logs, options.nodes().get())
              : count(logs, parser.via(Terminal.progress())).toCompletableFuture().join();
      Terminal.print(totals.summary());
      crashing.ifPresent(crashes -> Terminal.print(List.of("restarts: " + crashes.restarts())));
      Terminal.print(totals.topPaths());
    } catch (CompletionException failure) {
      Terminal.exit(1, LogFiles.explain(failure));
    }
  }
}

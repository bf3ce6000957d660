package dev.weir.examples.soak;

import dev.weir.graph.Attributes;
import dev.weir.stage.Materializer;
import java.util.ArrayList;
import java.util.List;

/** Every kind of load on one materializer, and the accounts that they must settle by its end. */
final class Mix implements AutoCloseable {
  private final UnplannedLog log = UnplannedLog.install();
  private final Materializer materializer = accounted().build();

  final List<Load> loads =
      List.of(
          new MergeAndPartition(materializer),
          new Broadcasts(materializer),
          new Restarts(materializer),
          new Timers(materializer),
          new Substreams(materializer),
          new Actors(materializer),
          new Calls(materializer),
          new Sharing(materializer),
          new Sockets(materializer),
          new Nodes(materializer),
          new ShortStreams(materializer));

  static Materializer.Builder accounted() {
    return Materializer.builder()
        .attributes(Attributes.onDiscard(Object.class, Ledger::discardTokensIn));
  }

  /**
   * For after the last round, when the hubs and the endless streams still run and hold elements.
   * Returns what was lost, doubled or logged.
   */
  List<String> shutDown() throws Exception {
    for (Load load : loads) {
      load.expectEndlessStreamsToFlow();
    }
    for (Load load : loads) {
      load.stop();
    }
    materializer.shutdown();
    Load.await(materializer.whenTerminated());
    List<String> faults = new ArrayList<>(log.faults());
    for (Load load : loads) {
      load.expectEndlessStreamsToBeShutDown();
      load.ledgers().forEach(ledger -> faults.addAll(ledger.faults()));
    }
    return faults;
  }

  @Override
  public void close() {
    materializer.shutdown();
    log.uninstall();
  }
}

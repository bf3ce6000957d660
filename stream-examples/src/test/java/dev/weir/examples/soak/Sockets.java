package dev.weir.examples.soak;

import dev.weir.ByteString;
import dev.weir.csv.Csv;
import dev.weir.examples.soak.Ledger.Token;
import dev.weir.net.Tcp;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;

/** Connections to one echo server, each of which carries the numbers of its tokens as CSV. */
final class Sockets extends Load {
  private final CompletionStage<Tcp.ServerBinding> server;

  Sockets(Materializer materializer) {
    super("sockets", materializer);
    server =
        Tcp.bind("127.0.0.1", 0)
            .map(connection -> connection.handleWith(Flow.of(ByteString.class), materializer))
            .to(Sink.ignore())
            .run(materializer);
  }

  @Override
  void round() throws Exception {
    List<Token> tokens = Stream.generate(ledger::issue).limit(upTo(2_000)).toList();
    await(
        deliver(
            Source.range(0, tokens.size() - 1)
                .map(index -> List.of(index.toString(), "a, \"b\""))
                .via(Csv.formatRows())
                .via(Tcp.outgoingConnection("127.0.0.1", await(server).localAddress().getPort()))
                .via(Csv.parseRows())
                .map(row -> tokens.get(Integer.parseInt(row.get(0))))));
    Thread.sleep(10); // A closed connection keeps its port for a minute.
  }

  @Override
  void stop() throws Exception {
    await(await(server).unbind());
  }
}

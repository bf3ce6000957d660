package dev.weir.bench.io;

import com.typesafe.config.ConfigFactory;
import dev.weir.ByteString;
import dev.weir.io.Framing;
import dev.weir.net.Tcp;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import io.netty.handler.codec.LineBasedFrameDecoder;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.pekko.actor.ActorSystem;
import reactor.netty.DisposableServer;
import reactor.netty.tcp.TcpServer;

/** An echo server in each library, on loopback. It sends back chunks, or cuts them into lines. */
final class EchoServers implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final int MAX_LINE = 1024;

  final Map<String, Integer> ports = new LinkedHashMap<>();
  private final Materializer materializer = Materializer.create();
  private final ActorSystem system =
      ActorSystem.create("echo", ConfigFactory.parseString("pekko.loglevel = WARNING"));
  private final DisposableServer reactor;

  EchoServers(boolean lines) {
    ByteString newline = ByteString.fromString("\n");
    Flow<ByteString, ByteString, ?> echo =
        lines
            ? Framing.delimiter(newline, MAX_LINE).map(line -> line.concat(newline))
            : Flow.create();
    ports.put("Weir", weir(echo));
    ports.put("Pekko", pekko(lines));
    reactor = reactor(lines);
    ports.put("reactor-netty", reactor.port());
  }

  private int weir(Flow<ByteString, ByteString, ?> echo) {
    return Tcp.bind(HOST, 0)
        .to(Sink.foreach(connection -> connection.handleWith(echo, materializer)))
        .run(materializer)
        .toCompletableFuture()
        .join()
        .localAddress()
        .getPort();
  }

  private int pekko(boolean lines) {
    var newline = org.apache.pekko.util.ByteString.fromString("\n");
    var echo =
        lines
            ? org.apache.pekko.stream.javadsl.Framing.delimiter(newline, MAX_LINE)
                .map(line -> line.concat(newline))
            : org.apache.pekko.stream.javadsl.Flow.of(org.apache.pekko.util.ByteString.class);
    return org.apache.pekko.stream.javadsl.Tcp.get(system)
        .bind(HOST, 0)
        .to(org.apache.pekko.stream.javadsl.Sink.foreach(each -> each.handleWith(echo, system)))
        .run(system)
        .toCompletableFuture()
        .join()
        .localAddress()
        .getPort();
  }

  /** It sends back the very buffers that it has read, with no copy. */
  private static DisposableServer reactor(boolean lines) {
    return TcpServer.create()
        .host(HOST)
        .port(0)
        .doOnConnection(
            connection -> {
              if (lines) {
                connection.addHandlerLast(new LineBasedFrameDecoder(MAX_LINE, false, true));
              }
            })
        .handle((in, out) -> out.send(in.receive().retain()))
        .bindNow();
  }

  @Override
  public void close() {
    materializer.shutdown();
    reactor.disposeNow();
    system.terminate();
  }
}

package dev.weir.tests.net;

import static dev.weir.tests.net.Identity.OTHER;
import static dev.weir.tests.net.Identity.SERVER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.ByteString;
import dev.weir.io.Text;
import dev.weir.net.Tcp;
import dev.weir.net.TlsSettings;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The programs of docs/networking.md. */
class NetDocTest extends NetTest {
  @Test
  void aServerAndAClient() {
    Flow<ByteString, ByteString, ?> shout =
        Text.lines().map(line -> ByteString.fromString(line.toUpperCase(Locale.ROOT) + "\n"));
    Tcp.ServerBinding server =
        Tcp.bind("127.0.0.1", 0) // 0 picks a free port.
            .to(Sink.foreach(connection -> connection.handleWith(shout)))
            .run()
            .toCompletableFuture()
            .join();

    List<String> answers =
        Source.items("hello\n", "weir\n")
            .map(ByteString::fromString)
            .via(Tcp.outgoingConnection("127.0.0.1", server.localAddress().getPort()))
            .via(Text.lines())
            .runWith(Sink.seq())
            .toCompletableFuture()
            .join(); // [HELLO, WEIR]
    server.unbind();
    assertThat(answers).containsExactly("HELLO", "WEIR");
  }

  private static Flow<ByteString, String, ?> reconnecting(String host, int port) {
    RestartSettings backoff =
        RestartSettings.create(Duration.ofMillis(100), Duration.ofSeconds(10), 0.2);
    Flow<ByteString, String, ?> connection =
        RestartFlow.withBackoff(
            backoff, () -> Tcp.outgoingConnection(host, port).via(Text.lines()));
    return connection;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSilentClientReconnectsWhenTheServerGoesAway(boolean withAReset) throws IOException {
    ServerSocket server = listen();
    var running =
        TestSource.<ByteString>create()
            .via(reconnecting(HOST, server.getLocalPort()))
            .toMat(TestSink.create(), Keep.both())
            .run(materializer);
    for (int attempt = 1; attempt <= 3; attempt++) {
      try (Socket peer = accept(server)) {
        write(peer, "hello " + attempt + "\n");
        running.second().requestNext("hello " + attempt);
        peer.setSoLinger(withAReset, 0);
      }
    }
    Socket last = accept(server);
    running.first().sendNext(bytes("at last")).sendComplete();
    assertThat(readAll(last)).isEqualTo("at last");
    last.close();
    running.second().expectComplete();
  }

  @Test
  void mutualTls() {
    SSLContext serverContext = SERVER.trusting(OTHER);
    SSLContext clientContext = OTHER.trusting(SERVER);
    TlsSettings mutual = TlsSettings.create(serverContext).withClientCertificateRequired();
    var connections = Tcp.bindWithTls("127.0.0.1", 0, mutual);
    int port = serve(connections, ECHO);
    TlsSettings tls = TlsSettings.create(clientContext);
    var client = Tcp.outgoingConnectionWithTls("localhost", port, tls);
    assertThat(await(exchange(text("!"), client))).isEqualTo(bytes("!"));
  }
}

package dev.weir.tests.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.ByteString;
import dev.weir.Pair;
import dev.weir.graph.ActorAttributes;
import dev.weir.io.Text;
import dev.weir.net.StreamTcpException;
import dev.weir.net.Tcp;
import dev.weir.net.Tcp.IncomingConnection;
import dev.weir.net.Tcp.ServerBinding;
import dev.weir.net.TcpSettings;
import dev.weir.runtime.Dispatcher;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.ChildJvm;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.Test;

class ServerTest extends NetTest {
  private static final TcpSettings DEFAULTS = TcpSettings.create();

  private Pair<CompletionStage<ServerBinding>, TestSink.Probe<IncomingConnection>> probe(
      Source<IncomingConnection, CompletionStage<ServerBinding>> server) {
    return server.toMat(TestSink.create(), Keep.both()).run(materializer);
  }

  @Test
  void unbindingFreesThePortAndLeavesConnectionsOpen() throws IOException {
    var server = probe(Tcp.bind(HOST, 0));
    int port = portOf(server.first());
    Socket client = connect(port);
    IncomingConnection connection = server.second().requestNext();
    assertThat(connection.remoteAddress()).isEqualTo(client.getLocalSocketAddress());
    assertThat(connection.localAddress()).isEqualTo(client.getRemoteSocketAddress());
    connection.handleWith(ECHO, materializer);

    await(await(server.first()).unbind());
    server.second().expectComplete();
    assertThat(portOf(probe(Tcp.bind(HOST, port)).first())).isEqualTo(port);
    write(client, "still");
    assertThat(read(client, 5)).isEqualTo("still");
  }

  @Test
  void aCancellationOrAShutdownUnbinds() {
    await(await(Tcp.bind(HOST, 0).to(Sink.cancelled()).run(materializer)).whenUnbound());
    ServerBinding binding = await(probe(Tcp.bind(HOST, 0)).first());
    materializer.shutdown();
    await(binding.whenUnbound());
    try (var another = Materializer.create()) {
      int port = binding.localAddress().getPort();
      assertThat(portOf(Tcp.bind(HOST, port).to(Sink.ignore()).run(another))).isEqualTo(port);
    }
  }

  @Test
  void aPortInUseFailsTheStreamAndItsValue() throws IOException {
    int port = listen().getLocalPort();
    var server = probe(Tcp.bind(HOST, port));
    assertThat(server.second().expectError())
        .isSameAs(failureOf(server.first()))
        .hasMessageStartingWith("Cannot bind to 127.0.0.1:" + port)
        .hasCauseInstanceOf(BindException.class);
  }

  @Test
  void aBadSocketOptionFailsTheBind() throws IOException {
    var bad = DEFAULTS.withSocketOption(StandardSocketOptions.IP_MULTICAST_TTL, 1);
    assertThat(failureOf(probe(Tcp.bind(HOST, 0, bad)).first()))
        .hasMessageContaining("IP_MULTICAST_TTL");
    var good = DEFAULTS.withSocketOption(StandardSocketOptions.SO_KEEPALIVE, true);
    int port = serve(Tcp.bind(HOST, 0, good), ECHO);
    assertThat(await(exchange(text("x"), Tcp.outgoingConnection(HOST, port, good))))
        .isEqualTo(bytes("x"));
  }

  @Test
  void aClientWaitsInTheBacklogUntilThereIsDemand() throws IOException {
    var server =
        probe(Tcp.bind(HOST, 0).addAttributes(ActorAttributes.streamSubscriptionTimeout(BRIEF)));
    Socket client = connect(portOf(server.first()));
    // Had it been accepted, it would be closed by now.
    client.setSoTimeout((int) BRIEF.toMillis() * 3);
    assertThatThrownBy(() -> readAll(client)).isInstanceOf(SocketTimeoutException.class);
    assertThat(server.second().requestNext().remoteAddress())
        .isEqualTo(client.getLocalSocketAddress());
  }

  @Test
  void aClientPastTheLimitWaitsUntilAnotherHasGone() throws IOException {
    var server = probe(Tcp.bind(HOST, 0, DEFAULTS.withMaxConnections(2)));
    int port = portOf(server.first());
    Socket first = connect(port);
    server.second().request(3).expectNext().handleWith(ECHO, materializer);
    connect(port);
    server.second().expectNext().handleWith(ECHO, materializer);
    Socket third = connect(port);
    server.second().expectNoMessage(BRIEF);
    first.close();
    assertThat(server.second().expectNext().remoteAddress())
        .isEqualTo(third.getLocalSocketAddress());
  }

  @Test
  void aConnectionThatNobodyRunsIsClosed() throws IOException {
    var server =
        probe(Tcp.bind(HOST, 0).addAttributes(ActorAttributes.streamSubscriptionTimeout(BRIEF)));
    Socket client = connect(portOf(server.first()));
    IncomingConnection connection = server.second().requestNext();
    assertThat(readAll(client)).isEmpty();
    assertThat(failureOf(exchange(text("late"), connection.flow())))
        .hasMessageContaining("nobody ran it within the 200 ms");
  }

  @Test
  void aConnectionCanBeRunOnlyOnce() throws IOException {
    var server = probe(Tcp.bind(HOST, 0));
    Socket client = connect(portOf(server.first()));
    IncomingConnection connection = server.second().requestNext();
    connection.handleWith(ECHO, materializer);
    assertThatThrownBy(() -> connection.handleWith(ECHO, materializer))
        .hasMessageContaining("only once");
    write(client, "fine");
    assertThat(read(client, 4)).isEqualTo("fine");
  }

  @Test
  void aHandlerThatFailsResetsItsConnectionAndIsLoggedOnce() throws IOException {
    Flow<ByteString, ByteString, ?> failing =
        Flow.fromFunction(
            chunk -> {
              throw boom;
            });
    var server = probe(Tcp.bind(HOST, 0));
    Socket client = connect(portOf(server.first()));
    server.second().requestNext().handleWith(failing, materializer);
    server.second().cancel();
    write(client, "x");
    assertThatThrownBy(() -> readAll(client)).isInstanceOf(SocketException.class);
    StreamTestKit.assertAllStagesStopped(materializer);
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void aClientThatResetsFailsItsHandlerAndIsNotLogged() throws IOException {
    var server = probe(Tcp.bind(HOST, 0));
    Socket client = connect(portOf(server.first()));
    var ended =
        server.second().requestNext().handleWith(ECHO.watchTermination(Keep.right()), materializer);
    server.second().cancel();
    reset(client);
    assertThat(failureOf(ended)).isInstanceOf(StreamTcpException.class);
    StreamTestKit.assertAllStagesStopped(materializer);
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aResetIsNotLoggedThoughItFailsASinkInsideTheHandler() throws IOException {
    List<Flow<ByteString, ByteString, ?>> handlers =
        List.of(
            ECHO.alsoTo(Sink.ignore()),
            ECHO.divertTo(Sink.ignore(), ByteString::isEmpty),
            Flow.fromSinkAndSourceCoupled(Sink.<ByteString>ignore(), Source.<ByteString>never()));
    for (Flow<ByteString, ByteString, ?> handler : handlers) {
      var server = probe(Tcp.bind(HOST, 0));
      Socket client = connect(portOf(server.first()));
      server.second().requestNext().handleWith(handler, materializer);
      server.second().cancel();
      reset(client);
      StreamTestKit.assertAllStagesStopped(materializer);
    }
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aSnapshotShowsTheBoundPortAndTheUsersLine() {
    var server = probe(Tcp.bind(HOST, 0));
    int port = portOf(server.first());
    server.second().request(1);
    String explanation;
    do {
      explanation = await(materializer.snapshot()).explain();
    } while (!explanation.contains("a connection to"));
    assertThat(explanation).contains(":" + port, "ServerTest.java").doesNotContain("Tcp.java");
    server.second().cancel();
  }

  /** For each of 200 requests, the name of the thread that handled it. */
  private List<String> handlingThreads(boolean async, Materializer on) throws IOException {
    var handler = Text.lines().map(line -> bytes(Thread.currentThread().getName() + "\n"));
    var server = probe(Tcp.bind(HOST, 0));
    Socket client = connect(portOf(server.first()));
    server.second().requestNext().handleWith(async ? handler.async() : handler, on);
    var answers = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
    List<String> names = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      write(client, "who\n");
      names.add(answers.readLine());
    }
    return names;
  }

  @Test
  void theSocketsThreadRunsAHandlerUnlessThatIsAsyncOrHasItsOwnDispatcher() throws IOException {
    assertThat(handlingThreads(false, materializer)).anyMatch(name -> name.startsWith("weir-net"));
    assertThat(handlingThreads(true, materializer)).noneMatch(name -> name.startsWith("weir-net"));
    try (var own = Materializer.builder().dispatcher(Dispatcher.pool("own", 1)).build()) {
      assertThat(handlingThreads(false, own)).allMatch(name -> name.contains("own"));
    }
  }

  @Test
  void handlersThatNeverRestLeaveTheSocketsThreadsFree() throws IOException {
    var spinsOnABang =
        ECHO.flatMapConcat(
                chunk -> chunk.equals(bytes("!")) ? Source.repeat(chunk) : Source.single(chunk))
            .filterNot(bytes("!")::equals);
    int busy = serve(Tcp.bind(HOST, 0), spinsOnABang);
    Socket client = connect(serve(Tcp.bind(HOST, 0), ECHO));
    for (int i = 0; i < 2 * Runtime.getRuntime().availableProcessors(); i++) {
      Socket spinning = connect(busy);
      write(spinning, "x");
      assertThat(read(spinning, 1)).isEqualTo("x");
      write(spinning, "!");
      write(client, "fine");
      assertThat(read(client, 4)).isEqualTo("fine");
    }
  }

  @Test
  void aClientThatDoesNotReadIsSoonUnableToWrite() throws IOException {
    var small =
        DEFAULTS
            .withSocketOption(StandardSocketOptions.SO_RCVBUF, 65_536)
            .withSocketOption(StandardSocketOptions.SO_SNDBUF, 65_536);
    int port = serve(Tcp.bind(HOST, 0, small), ECHO);
    SocketChannel client = closing(SocketChannel.open());
    client.setOption(StandardSocketOptions.SO_RCVBUF, 65_536);
    client.setOption(StandardSocketOptions.SO_SNDBUF, 65_536);
    client.connect(new InetSocketAddress(LOOPBACK, port));
    int written = 0;
    try (Selector selector = Selector.open()) {
      client.configureBlocking(false).register(selector, SelectionKey.OP_WRITE);
      while (selector.select(key -> {}, BRIEF.toMillis()) > 0) {
        written += client.write(ByteBuffer.allocate(16_384));
        assertThat(written).isLessThan(4_000_000);
      }
    }
    client.configureBlocking(true);
    client.shutdownOutput();
    assertThat(client.socket().getInputStream().readAllBytes()).hasSize(written);
  }

  @Test
  void hundredsOfClientsThatDoNotReadFitInASmallHeap() throws Exception {
    assertThat(ChildJvm.run(StalledClients.class, List.of("-Xmx48m"), "300")).endsWith("answered");
  }

  @Test
  void fiveThousandConnectionsFitInASmallHeap() throws Exception {
    assertThat(ChildJvm.run(ManyConnections.class, List.of("-Xmx256m"), "5000"))
        .endsWith("5000 open, 5000 answered");
  }
}

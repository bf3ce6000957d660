package dev.weir.tests.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.ByteString;
import dev.weir.net.StreamTcpException;
import dev.weir.net.Tcp;
import dev.weir.net.TcpIdleTimeoutException;
import dev.weir.net.TcpSettings;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectionTest extends NetTest {
  private static final TcpSettings DEFAULTS = TcpSettings.create();

  @Test
  void everyByteComesBackInOrder() {
    int port = serve(Tcp.bind(HOST, 0), ECHO);
    ByteString sent = noise(8_000_000);
    assertThat(await(exchange(unevenly(sent), Tcp.outgoingConnection(HOST, port)))).isEqualTo(sent);
    assertThat(discarded).isEmpty();
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aClientHalfClosesAndGetsItsAnswer() throws IOException {
    ServerSocket server = listen();
    var answer = exchange(text("ping"), Tcp.outgoingConnection(HOST, server.getLocalPort()));
    try (Socket peer = accept(server)) {
      assertThat(readAll(peer)).isEqualTo("ping");
      write(peer, "pong");
    }
    assertThat(await(answer)).isEqualTo(bytes("pong"));
    StreamTestKit.assertAllStagesStopped(materializer);
  }

  @Test
  void withoutHalfCloseAClientCompletesOnceItHasWritten() throws IOException {
    ServerSocket server = listen();
    var client = Tcp.outgoingConnection(HOST, server.getLocalPort(), DEFAULTS.withHalfClose(false));
    assertThat(await(exchange(text("ping"), client))).isEmpty();
    assertThat(readAll(accept(server))).isEqualTo("ping");
  }

  @Test
  void aServerStopsReadingWhenItHasWrittenUnlessItHalfCloses() throws Exception {
    Socket client = connect(serve(Tcp.bind(HOST, 0), sending(text("bye"))));
    assertThat(readAll(client)).isEqualTo("bye");
    await(served.take());

    var heard = new CompletableFuture<ByteString>();
    var handler = Flow.fromSinkAndSource(Sink.<ByteString>foreach(heard::complete), text("bye"));
    client = connect(serve(Tcp.bind(HOST, 0, DEFAULTS.withHalfClose(true)), handler));
    assertThat(readAll(client)).isEqualTo("bye");
    write(client, "!");
    assertThat(await(heard)).isEqualTo(bytes("!"));
  }

  @Test
  void anUpstreamThatEndsBeforeTheConnectStillConnects() throws IOException {
    ServerSocket server = listen();
    var running =
        Source.<ByteString>empty()
            .viaMat(Tcp.outgoingConnection(HOST, server.getLocalPort()), Keep.right())
            .toMat(Sink.head(), Keep.both())
            .run(materializer);
    Socket peer = accept(server);
    assertThat(readAll(peer)).isEmpty();
    write(peer, "!");
    assertThat(await(running.second())).isEqualTo(bytes("!"));
    assertThat(await(running.first()))
        .isEqualTo(
            new Tcp.OutgoingConnection(
                (InetSocketAddress) peer.getLocalSocketAddress(),
                (InetSocketAddress) peer.getRemoteSocketAddress()));
  }

  @Test
  void theLastByteArrivesThoughThePeerKeepsSendingWhatNobodyReads() throws IOException {
    ByteString sent = noise(6_000_000);
    var handler = Flow.fromSinkAndSource(Sink.<ByteString>cancelled(), Source.single(sent));
    Socket client = connect(serve(Tcp.bind(HOST, 0), handler));
    var received = ByteString.createBuilder();
    byte[] part = client.getInputStream().readNBytes(20_000);
    while (part.length > 0) {
      received.putBytes(part);
      write(client, "unread");
      part = client.getInputStream().readNBytes(20_000);
    }
    assertThat(received.result()).isEqualTo(sent);
  }

  @Test
  void aPeerThatNeverClosesIsLeftAfterTheLingerTimeout() throws IOException {
    var settings = DEFAULTS.withLingerTimeout(BRIEF).withMaxConnections(1);
    int port = serve(Tcp.bind(HOST, 0, settings), sending(text("bye")));
    assertThat(readAll(connect(port))).isEqualTo("bye");
    assertThat(readAll(connect(port))).isEqualTo("bye");
  }

  @Test
  void aResetFailsTheStreamAfterWhatWasRead() throws IOException {
    ServerSocket server = listen();
    var running =
        TestSource.<ByteString>create()
            .via(Tcp.outgoingConnection(HOST, server.getLocalPort()))
            .toMat(TestSink.create(), Keep.both())
            .run(materializer);
    Socket peer = accept(server);
    running.first().expectRequest();
    write(peer, "!");
    reset(peer);
    Throwable cause = running.first().expectCancellation();
    assertThat(cause)
        .isInstanceOf(StreamTcpException.class)
        .hasMessageContaining(HOST + ":" + server.getLocalPort())
        .hasMessageContaining("reset");
    running.second().requestNext(bytes("!")).expectError(cause);
  }

  @Test
  void aWriteThatFailsFailsTheStreamAndDiscardsTheRest() throws IOException {
    ServerSocket server = listen();
    ByteString sent = noise(40_000_000);
    var answer = exchange(Source.single(sent), Tcp.outgoingConnection(HOST, server.getLocalPort()));
    Socket peer = accept(server);
    read(peer, 1);
    peer.shutdownOutput();
    reset(peer);
    assertThat(failureOf(answer)).isInstanceOf(StreamTcpException.class);
    StreamTestKit.assertAllStagesStopped(materializer);
    assertThat(discarded).singleElement().matches(sent::endsWith);
  }

  @ParameterizedTest
  @ValueSource(strings = {"upstream", "downstream", "materializer"})
  void aFailedStreamResetsTheConnection(String where) throws IOException {
    ServerSocket server = listen();
    var running =
        TestSource.<ByteString>create()
            .via(Tcp.outgoingConnection(HOST, server.getLocalPort()))
            .toMat(TestSink.create(), Keep.both())
            .run(materializer);
    Socket peer = accept(server);
    running.first().expectRequest();
    switch (where) {
      case "upstream" -> running.first().sendError(boom);
      case "downstream" -> running.second().cancel(boom);
      default -> materializer.shutdown();
    }
    assertThatThrownBy(() -> readAll(peer)).isInstanceOf(SocketException.class);
  }

  @Test
  void afterACancellationItGoesOnWriting() throws IOException {
    ServerSocket server = listen();
    unevenly(noise(1_000_000))
        .via(Tcp.outgoingConnection(HOST, server.getLocalPort()))
        .runWith(Sink.cancelled(), materializer);
    assertThat(accept(server).getInputStream().readAllBytes())
        .isEqualTo(noise(1_000_000).toArray());
    StreamTestKit.assertAllStagesStopped(materializer);
  }

  @Test
  void aRefusedConnectionFailsTheStreamAndItsValueAndTakesNoElement() throws IOException {
    Socket notListening = closing(new Socket());
    notListening.bind(new InetSocketAddress(LOOPBACK, 0));
    int port = notListening.getLocalPort();
    AtomicLong taken = new AtomicLong();
    var running =
        Source.repeat(bytes("x"))
            .wireTap(chunk -> taken.incrementAndGet())
            .viaMat(Tcp.outgoingConnection(HOST, port), Keep.right())
            .toMat(Sink.ignore(), Keep.both())
            .run(materializer);
    assertThat(failureOf(running.second()))
        .isSameAs(failureOf(running.first()))
        .isInstanceOf(StreamTcpException.class)
        .hasMessageStartingWith("Cannot connect to 127.0.0.1:" + port)
        .hasCauseExactlyInstanceOf(ConnectException.class);
    assertThat(taken).hasValue(0);
  }

  @Test
  void theConnectTimeoutCoversTheLookUp() {
    try (var stuck = Materializer.builder().blockingDispatcher(turn -> {}).build()) {
      var client = Tcp.outgoingConnection("localhost", 1, DEFAULTS.withConnectTimeout(BRIEF));
      assertThat(failureOf(text("x").via(client).run(stuck)))
          .hasMessageContaining("withConnectTimeout")
          .hasCauseInstanceOf(SocketTimeoutException.class);
    }
  }

  @Test
  void anIdleConnectionIsAborted() throws IOException {
    ServerSocket server = listen();
    var client =
        Tcp.outgoingConnection(HOST, server.getLocalPort(), DEFAULTS.withIdleTimeout(BRIEF));
    var answer = exchange(Source.never(), client);
    Socket peer = accept(server);
    assertThat(failureOf(answer))
        .isInstanceOf(TcpIdleTimeoutException.class)
        .hasMessageContaining("withIdleTimeout");
    assertThatThrownBy(() -> readAll(peer)).isInstanceOf(SocketException.class);
  }

  @Test
  void aReaderThatStillTakesChunksIsNotIdle() throws IOException {
    ServerSocket server = listen();
    var settings = DEFAULTS.withIdleTimeout(Duration.ofSeconds(2));
    var reader =
        Source.<ByteString>never()
            .via(Tcp.outgoingConnection(HOST, server.getLocalPort(), settings))
            .runWith(TestSink.create(), materializer);
    Socket peer = accept(server);
    peer.setTcpNoDelay(true);
    for (int i = 0; i < 40; i++) { // The pauses make separate chunks.
      write(peer, "x");
      reader.expectNoMessage(Duration.ofMillis(10));
    }
    peer.shutdownOutput();
    for (int taken = 0; taken < 40; ) { // In all, this takes longer than the timeout.
      reader.expectNoMessage(Duration.ofMillis(70));
      taken += reader.requestNext().size();
    }
    reader.expectComplete();
  }

  @Test
  void aHalfClosedConnectionDoesNotStayForEver() throws IOException {
    var settings = DEFAULTS.withHalfCloseTimeout(BRIEF);
    Socket client = connect(serve(Tcp.bind(HOST, 0, settings), sending(Source.never())));
    client.shutdownOutput();
    assertThatThrownBy(() -> readAll(client)).isInstanceOf(SocketException.class);

    var mute = Tcp.outgoingConnection(HOST, listen().getLocalPort(), settings);
    assertThat(failureOf(exchange(text("x"), mute))).hasMessageContaining("withHalfCloseTimeout");
  }

  @Test
  void aClientConnectsFromTheAddressThatItIsGiven() throws IOException {
    ServerSocket server = listen();
    var taken = (InetSocketAddress) listen().getLocalSocketAddress();
    var client =
        Tcp.outgoingConnection(HOST, server.getLocalPort(), DEFAULTS.withLocalAddress(taken));
    assertThat(failureOf(exchange(text("x"), client))).hasCauseInstanceOf(BindException.class);
  }

  @Test
  void aSnapshotNamesThePeer() throws IOException {
    int port = listen().getLocalPort();
    exchange(Source.never(), Tcp.outgoingConnection(HOST, port));
    String explanation;
    do {
      explanation = await(materializer.snapshot()).explain();
    } while (explanation.contains("is moving"));
    assertThat(explanation).contains(HOST + ":" + port);
  }
}

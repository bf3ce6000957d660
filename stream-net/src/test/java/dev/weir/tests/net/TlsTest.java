package dev.weir.tests.net;

import static dev.weir.tests.net.Identity.OTHER;
import static dev.weir.tests.net.Identity.SERVER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.ByteString;
import dev.weir.net.StreamTcpException;
import dev.weir.net.Tcp;
import dev.weir.net.TlsSettings;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
class TlsTest extends NetTest {
  @Parameter String protocol;

  private TlsSettings tls(SSLContext context) {
    return TlsSettings.create(context).withProtocols(protocol);
  }

  private TlsSettings server() {
    return tls(SERVER.trusting(OTHER));
  }

  private TlsSettings client() {
    return tls(Identity.anonymousTrusting(SERVER));
  }

  private CompletionStage<ByteString> ping(String host, int port, TlsSettings tls) {
    return exchange(text("!"), Tcp.outgoingConnectionWithTls(host, port, tls).take(1));
  }

  private SSLSocket secure(Socket plain, boolean asClient) throws IOException {
    SSLContext context = asClient ? OTHER.trusting(SERVER) : SERVER.trusting(OTHER);
    var socket =
        (SSLSocket) context.getSocketFactory().createSocket(plain, HOST, plain.getPort(), true);
    socket.setUseClientMode(asClient);
    socket.startHandshake();
    assertThat(socket.getSession().getProtocol()).isEqualTo(protocol);
    return socket;
  }

  @Test
  void everyByteComesBackInOrder() throws Exception {
    int port = serve(Tcp.bindWithTls(HOST, 0, server()), ECHO);
    ByteString sent = noise(2_000_000);
    var back =
        unevenly(sent)
            .via(Tcp.outgoingConnectionWithTls("localhost", port, client()))
            .scan(ByteString.emptyByteString(), ByteString::concat)
            .filter(all -> all.size() == sent.size())
            .runWith(Sink.head(), materializer);
    assertThat(await(back)).isEqualTo(sent);
    await(served.take());
  }

  @Test
  void aCompletedServerDeliversItsLastByteAndThenTheClosingMessage() throws IOException {
    ByteString sent = noise(6_000_000);
    int port = serve(Tcp.bindWithTls(HOST, 0, server()), sending(Source.single(sent)));
    assertThat(await(exchange(Source.never(), Tcp.outgoingConnectionWithTls(HOST, port, client()))))
        .isEqualTo(sent);
    assertThat(secure(connect(port), true).getInputStream().readAllBytes())
        .isEqualTo(sent.toArray());
  }

  @Test
  void aClientWhoseUpstreamHasCompletedStillGetsItsAnswer() throws IOException {
    ServerSocket server = listen();
    var answer =
        exchange(
            text("ping"), Tcp.outgoingConnectionWithTls(HOST, server.getLocalPort(), client()));
    try (SSLSocket peer = secure(accept(server), false)) {
      assertThat(protocol.equals("TLSv1.3") ? readAll(peer) : read(peer, 4)).isEqualTo("ping");
      write(peer, "pong");
    }
    assertThat(await(answer)).isEqualTo(bytes("pong"));
    StreamTestKit.assertAllStagesStopped(materializer);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aConnectionThatIsCutOffFails(boolean upstreamCompletes) throws IOException {
    ServerSocket server = listen();
    var received =
        (upstreamCompletes ? text("?") : thenSilent("?"))
            .via(Tcp.outgoingConnectionWithTls(HOST, server.getLocalPort(), client()))
            .runWith(TestSink.create(), materializer);
    Socket plain = accept(server);
    SSLSocket peer = secure(plain, false);
    assertThat(read(peer, 1)).isEqualTo("?");
    write(peer, "!");
    plain.shutdownOutput();
    assertThat(received.requestNext(bytes("!")).expectError())
        .isInstanceOf(StreamTcpException.class)
        .hasMessageContaining("close_notify");
  }

  @Test
  void aFailedStreamSendsNoClosingMessage() throws Exception {
    int port = serve(Tcp.bindWithTls(HOST, 0, server()), ECHO);
    var running =
        TestSource.<ByteString>create()
            .via(Tcp.outgoingConnectionWithTls(HOST, port, client()))
            .toMat(TestSink.create(), Keep.both())
            .run(materializer);
    running.first().sendNext(bytes("!"));
    running.second().requestNext(bytes("!"));
    running.first().sendError(boom);
    assertThat(failureOf(served.take())).isInstanceOf(StreamTcpException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"localhost", HOST})
  void aCertificateForAnotherHostIsRefused(String host) throws Exception {
    int port = serve(Tcp.bindWithTls(HOST, 0, tls(OTHER.trusting(SERVER))), ECHO);
    SSLContext trusting = Identity.anonymousTrusting(OTHER);
    assertThat(failureOf(ping(host, port, tls(trusting))))
        .hasMessageStartingWith("The TLS handshake with " + host)
        .hasMessageContaining("No subject alternative")
        .hasCauseInstanceOf(SSLHandshakeException.class);
    assertThat(failureOf(served.take())).isInstanceOf(StreamTcpException.class);
    assertThat(await(ping(host, port, tls(trusting).withHostNameVerification(false))))
        .isEqualTo(bytes("!"));
  }

  @Test
  void anEngineOfTheUsersVerifiesTheHostNameToo() {
    int right = serve(Tcp.bindWithTls(HOST, 0, SERVER.trusting(OTHER)::createSSLEngine), ECHO);
    int wrong = serve(Tcp.bindWithTls(HOST, 0, OTHER.trusting(SERVER)::createSSLEngine), ECHO);
    SSLContext trustsRight = Identity.anonymousTrusting(SERVER);
    var address = InetSocketAddress.createUnresolved("localhost", right);
    var client = Tcp.outgoingConnectionWithTls(address, trustsRight::createSSLEngine);
    assertThat(await(exchange(text("!"), client.take(1)))).isEqualTo(bytes("!"));

    SSLContext trustsWrong = Identity.anonymousTrusting(OTHER);
    var hostless = TlsSettings.fromEngine(trustsWrong::createSSLEngine).withProtocols(protocol);
    assertThat(failureOf(ping("localhost", wrong, hostless)))
        .hasCauseInstanceOf(SSLHandshakeException.class);
    assertThat(failureOf(ping(HOST, wrong, hostless)))
        .hasMessageContaining("createSSLEngine(host, port)");
    var forAnotherHost = TlsSettings.fromEngine(() -> trustsWrong.createSSLEngine(HOST, wrong));
    assertThat(failureOf(ping(HOST, wrong, forAnotherHost)))
        .hasCauseInstanceOf(SSLHandshakeException.class);
  }

  @Test
  void anUntrustedServerIsRefused() {
    int port = serve(Tcp.bindWithTls(HOST, 0, server()), ECHO);
    assertThat(failureOf(ping(HOST, port, tls(Identity.anonymousTrusting(OTHER)))))
        .hasCauseInstanceOf(SSLHandshakeException.class);
  }

  @Test
  void mutualTlsLetsInOnlyAClientWithATrustedCertificate() throws Exception {
    var name = new CompletableFuture<String>();
    TlsSettings mutual =
        server()
            .withClientCertificateRequired()
            .withVerifySession(session -> name.complete(session.getPeerPrincipal().getName()));
    int port = serve(Tcp.bindWithTls(HOST, 0, mutual), ECHO);
    for (TlsSettings stranger : List.of(client(), tls(SERVER.trusting(SERVER)))) {
      assertThat(failureOf(ping(HOST, port, stranger))).isInstanceOf(StreamTcpException.class);
      assertThat(failureOf(served.take())).hasCauseInstanceOf(SSLHandshakeException.class);
    }
    assertThat(await(ping(HOST, port, tls(OTHER.trusting(SERVER))))).isEqualTo(bytes("!"));
    assertThat(await(name)).isEqualTo("CN=other");
  }

  @Test
  void aRefusedSessionClosesTheSocketAndPassesNoByte() throws Exception {
    var heard = new CompletableFuture<ByteString>();
    int port = serve(Tcp.bindWithTls(HOST, 0, server()), ECHO.wireTap(heard::complete));
    TlsSettings refusing =
        client()
            .withVerifySession(
                session -> {
                  throw boom;
                });
    assertThat(failureOf(ping(HOST, port, refusing))).hasCause(boom);
    assertThat(failureOf(served.take())).isInstanceOf(StreamTcpException.class);
    assertThat(heard).isNotDone();
  }

  @Test
  void aSilentPeerRunsIntoTheHandshakeTimeout() throws Exception {
    assertThat(failureOf(ping(HOST, listen().getLocalPort(), client().withHandshakeTimeout(BRIEF))))
        .hasMessageContaining("handshake timed out");
    connect(serve(Tcp.bindWithTls(HOST, 0, server().withHandshakeTimeout(BRIEF)), ECHO));
    assertThat(failureOf(served.take())).hasMessageContaining("handshake timed out");
  }

  @Test
  void aPeerThatSpeaksNoTlsFailsOnlyItsOwnConnection() throws Exception {
    int port = serve(Tcp.bindWithTls(HOST, 0, server()), ECHO);
    write(connect(port), "GET / HTTP/1.1\r\n\r\n");
    assertThat(failureOf(served.take())).hasCauseInstanceOf(SSLException.class);
    connect(port).close();
    assertThat(failureOf(served.take())).hasMessageStartingWith("The TLS handshake");
    assertThat(await(ping(HOST, port, client()))).isEqualTo(bytes("!"));
  }
}

package dev.weir.tests.net;

import static dev.weir.tests.net.Identity.OTHER;
import static dev.weir.tests.net.Identity.SERVER;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.AfterEach;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.ByteString;
import dev.weir.AbruptTerminationException;
import dev.weir.Pair;
import dev.weir.graph.ActorAttributes;
import dev.weir.io.Text;
import dev.weir.net.StreamTcpException;
import dev.weir.net.Tcp;
import dev.weir.net.Tcp.IncomingConnection;
import dev.weir.net.Tcp.ServerBinding;
import dev.weir.net.TcpIdleTimeoutException;
import dev.weir.net.TcpSettings;
import dev.weir.net.TlsSettings;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.ChildJvm;
import dev.weir.tests.support.Signatures;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import com.typesafe.config.ConfigFactory;
import org.apache.pekko.actor.ActorSystem;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PekkoTest extends NetTest {
  private final ActorSystem system =
      ActorSystem.create("peer", ConfigFactory.parseString("pekko.loglevel = OFF"));
  private final org.apache.pekko.stream.javadsl.Tcp pekko =
      org.apache.pekko.stream.javadsl.Tcp.get(system);
  private final ByteString sent = noise(2_000_000);

  @AfterEach
  void terminate() {
    system.terminate();
    await(system.getWhenTerminated());
  }

  /** Pekko's TLS does not half-close, so the end is found by counting. */
  private Flow<ByteString, ByteString, ?> untilAllHasPassed() {
    AtomicLong seen = new AtomicLong();
    return ECHO.takeWhile(chunk -> seen.addAndGet(chunk.size()) < sent.size(), true);
  }

  private static SSLEngine engine(boolean client) {
    SSLEngine engine = SERVER.trusting(SERVER).createSSLEngine();
    engine.setUseClientMode(client);
    return engine;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPekkoClientTalksToAWeirServer(boolean secure) {
    TlsSettings tls = TlsSettings.create(SERVER.trusting(SERVER));
    int port = serve(secure ? Tcp.bindWithTls(HOST, 0, tls) : Tcp.bind(HOST, 0), secure ? untilAllHasPassed() : ECHO);
    var connection =
        secure
            ? pekko.outgoingConnectionWithTls(new InetSocketAddress(HOST, port), () -> engine(true))
            : pekko.outgoingConnection(HOST, port);
    var back =
        org.apache.pekko.stream.javadsl.Source.single(
                org.apache.pekko.util.ByteString.fromArray(sent.toArray()))
            .via(connection)
            .map(chunk -> ByteString.fromArray(chunk.toArray()))
            .runFold(ByteString.emptyByteString(), ByteString::concat, system);
    assertThat(await(back)).isEqualTo(sent);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWeirClientTalksToAPekkoServer(boolean secure) {
    var binding =
        (secure ? pekko.bindWithTls(HOST, 0, () -> engine(false)) : pekko.bind(HOST, 0))
            .to(
                org.apache.pekko.stream.javadsl.Sink.foreach(
                    each -> each.handleWith(org.apache.pekko.stream.javadsl.Flow.create(), system)))
            .run(system);
    int port = await(binding).localAddress().getPort();
    var connection =
        secure
            ? Tcp.outgoingConnectionWithTls(HOST, port, TlsSettings.create(SERVER.trusting(SERVER)).withIgnoreComplete())
            : Tcp.outgoingConnection(HOST, port);
    assertThat(await(exchange(unevenly(sent), secure ? connection.via(untilAllHasPassed()) : connection))).isEqualTo(sent);
  }
}

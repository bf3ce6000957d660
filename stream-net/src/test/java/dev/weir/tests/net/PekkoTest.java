package dev.weir.tests.net;

import static dev.weir.tests.net.Identity.SERVER;
import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import dev.weir.ByteString;
import dev.weir.net.Tcp;
import dev.weir.net.TlsSettings;
import dev.weir.stream.Flow;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.SSLEngine;
import org.apache.pekko.actor.ActorSystem;
import org.junit.jupiter.api.AfterEach;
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
    int port =
        serve(
            secure ? Tcp.bindWithTls(HOST, 0, tls) : Tcp.bind(HOST, 0),
            secure ? untilAllHasPassed() : ECHO);
    var connection =
        secure
            ? pekko.outgoingConnectionWithTls(
                new InetSocketAddress(LOOPBACK, port), () -> engine(true))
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
            ? Tcp.outgoingConnectionWithTls(
                InetSocketAddress.createUnresolved("localhost", port), () -> engine(true))
            : Tcp.outgoingConnection(HOST, port);
    assertThat(
            await(
                exchange(
                    unevenly(sent), secure ? connection.via(untilAllHasPassed()) : connection)))
        .isEqualTo(sent);
  }
}

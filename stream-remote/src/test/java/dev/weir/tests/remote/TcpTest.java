package dev.weir.tests.remote;

import static dev.weir.tests.remote.Echo.seenFrom;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.AskPattern;
import dev.weir.actors.Behaviors;
import dev.weir.actors.testkit.LoggingTestKit;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.remote.Node;
import dev.weir.remote.NodeSettings;
import dev.weir.remote.internal.Addresses;
import dev.weir.remote.internal.jgroups.Channels;
import dev.weir.remote.internal.jgroups.TcpOptions;
import dev.weir.remote.internal.jgroups.TcpTransport;
import dev.weir.runtime.ActorRef;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.jgroups.JChannel;
import org.jgroups.ObjectMessage;
import org.jgroups.protocols.PerDestinationBundler;
import org.jgroups.protocols.TCP;
import org.jgroups.protocols.TCPPING;
import org.jgroups.stack.Protocol;
import org.jgroups.util.ByteArrayDataInputStream;
import org.jgroups.util.ByteArrayDataOutputStream;
import org.jgroups.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real nodes on loopback. */
class TcpTest {
  private static final Duration LONG = Duration.ofSeconds(60);
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final NodeSettings SETTINGS = NodeSettings.create("test").withCodecs(Echo.CODECS);

  private final List<AutoCloseable> open = new ArrayList<>();

  @AfterEach
  void closeAll() throws Exception {
    for (int i = open.size() - 1; i >= 0; i--) {
      open.get(i).close();
    }
  }

  private <T extends AutoCloseable> T closedLater(T resource) {
    open.add(resource);
    return resource;
  }

  private ActorSystem<Object> system() {
    return closedLater(ActorSystem.create(Behaviors.empty(), "node" + open.size()));
  }

  private Node join(NodeSettings settings) {
    return closedLater(Node.join(system(), settings));
  }

  private static void meet(Node... nodes) {
    for (Node node : nodes) {
      node.awaitMembers(nodes.length, LONG).toCompletableFuture().join();
    }
  }

  private static void assertEchoes(Node from, Node to, Object payload) {
    assertThat(
            AskPattern.<Echo, Object>ask(
                    seenFrom(from, to, Echo.spawn(to)),
                    replyTo -> new Echo(payload, replyTo),
                    LONG,
                    from.system().scheduler())
                .toCompletableFuture()
                .join())
        .isEqualTo(payload);
  }

  private static InetSocketAddress addressOf(Node node) {
    return new InetSocketAddress(LOOPBACK, Addresses.parse(node.self().address()).getPort());
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, LOOPBACK)) {
      return socket.getLocalPort();
    }
  }

  private JChannel channel(List<InetSocketAddress> seeds) throws Exception {
    InetSocketAddress address = new InetSocketAddress(LOOPBACK, freePort());
    TcpOptions options = new TcpOptions("test", address, seeds, null, null, false, LONG);
    return closedLater(Channels.create(options, address, seeds));
  }

  @Test
  void threeNodesTalkAndOneLeavesAfterItsLastMessage() throws Exception {
    Node a = join(SETTINGS);
    Node b = join(SETTINGS.withSeeds(a.self().address()));
    Node c = join(SETTINGS.withDiscovery(() -> new TCPPING().initialHosts(List.of(addressOf(b)))));
    meet(a, b, c);
    assertThat(a.self().address()).startsWith("127.0.0.1:");
    assertEchoes(c, a, new byte[1_000_000]);

    TestProbe<Integer> probe = TestProbe.create(b.system());
    ActorRef<Integer> remote = seenFrom(a, b, probe.ref());
    ActorRef<Echo> watched = seenFrom(b, a, Echo.spawn(a));
    watched.onTermination(() -> probe.ref().tell(-1));
    List<Integer> numbers = IntStream.range(0, 20_000).boxed().toList();
    numbers.forEach(remote::tell);
    a.close();
    assertThat(probe.receiveSeveralMessages(numbers.size(), LONG)).isEqualTo(numbers);
    probe.expectMessage(LONG, -1);
    assertEchoes(b, c, "still here");
    new ServerSocket(addressOf(a).getPort(), 1, LOOPBACK).close();
  }

  @Test
  void aNodeThatFindsNoSeedSaysSoAndJoinsWhenTheSeedComes() throws Exception {
    String seed = "127.0.0.1:" + freePort();
    ActorSystem<Object> system = system();
    Node early =
        LoggingTestKit.warn("found no member of 'test' at the seeds [" + seed + "]")
            .expect(system, () -> closedLater(Node.join(system, SETTINGS.withSeeds(seed))));
    assertThatThrownBy(early.awaitMembers(2, Duration.ofMillis(1)).toCompletableFuture()::join)
        .hasMessageContaining(seed);
    Node late = join(SETTINGS.withAddress(seed));
    meet(early, late);
    assertEchoes(early, late, "merged");
  }

  @Test
  void aTakenPortIsRefusedAndNoNeighbourIsTried() throws Exception {
    String taken = "127.0.0.1:" + closedLater(new ServerSocket(0, 1, LOOPBACK)).getLocalPort();
    assertThatThrownBy(() -> join(SETTINGS.withAddress(taken)))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining(taken);
  }

  /** The transport's constructor opens nothing, so no address here is ever contacted. */
  @Test
  void anAddressBeyondLoopbackNeedsTlsOrTheOptOut() throws Exception {
    InetSocketAddress local = Addresses.parse("127.0.0.1:0");
    InetSocketAddress beyond = Addresses.parse("192.0.2.1:7800");
    System.Logger log = system().log();
    for (TcpOptions plain :
        List.of(
            new TcpOptions("test", beyond, List.of(), null, null, false, LONG),
            new TcpOptions("test", local, List.of(beyond), null, null, false, LONG))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> new TcpTransport("a", plain, log))
          .withMessageContaining("192.0.2.1:7800 is beyond loopback");
    }
    for (TcpOptions allowed :
        List.of(
            new TcpOptions("test", beyond, List.of(), null, SSLContext.getDefault(), false, LONG),
            new TcpOptions("test", beyond, List.of(), null, null, true, LONG))) {
      assertThat(new TcpTransport("a", allowed, log).address()).isEqualTo("192.0.2.1:7800");
    }
    TcpOptions wildcard =
        new TcpOptions("test", Addresses.parse("0.0.0.0:1"), List.of(), null, null, true, LONG);
    assertThatIllegalArgumentException().isThrownBy(() -> new TcpTransport("a", wildcard, log));
  }

  @Test
  void theStackOpensOnePortWhateverThePropertiesSay() throws Exception {
    System.setProperty("jgroups.bind_addr", "127.0.0.2");
    System.setProperty("jgroups.external_port", "9");
    JChannel channel;
    try {
      channel = channel(List.of());
    } finally {
      System.clearProperty("jgroups.bind_addr");
      System.clearProperty("jgroups.external_port");
    }
    channel.connect("test");
    TCP tcp = (TCP) channel.stack().getTransport();
    assertThat(tcp.getLocalPhysicalAddress()).isEqualTo("127.0.0.1:" + tcp.getBindPort());
    assertThat(tcp.getDiagnosticsHandler().isEnabled()).isFalse();
    assertThat(tcp.supportsMulticasting()).isFalse();
    assertThat(tcp.getThreadFactory().useVirtualThreads()).isFalse();
    assertThat(tcp.getMaxLength()).isPositive();
    assertThat(((PerDestinationBundler) tcp.getBundler()).useSingleSenderThread()).isFalse();
    assertThat(channel.stack().getProtocols())
        .map(Protocol::getName)
        .containsExactly(
            "FRAG2",
            "UFC",
            "MFC",
            "GMS",
            "STABLE",
            "UNICAST3",
            "NAKACK2",
            "VERIFY_SUSPECT2",
            "FD_ALL3",
            "MERGE3",
            "TCPPING",
            "TCP");
  }

  private static final class Tripwire implements Serializable {
    private static final long serialVersionUID = 1;
    static final AtomicBoolean READ = new AtomicBoolean();

    private void readObject(ObjectInputStream unused) {
      READ.set(true);
    }
  }

  @Test
  void onceAStackIsBuiltJGroupsDeserializesNoObject() throws Exception {
    channel(List.of());
    ByteArrayDataOutputStream bytes = new ByteArrayDataOutputStream();
    new ObjectMessage(new UUID(1, 1), new Tripwire()).writeTo(bytes);
    assertThatThrownBy(
            () -> new ObjectMessage().readFrom(new ByteArrayDataInputStream(bytes.buffer())))
        .hasMessageContaining("REJECTED");
    assertThat(Tripwire.READ).isFalse();
  }

  @Test
  void onlyTheClustersOwnCertificatesGetIn(@TempDir Path keys) throws Exception {
    Authority ours = Authority.create(keys.resolve("ours.p12"));
    Authority foreign = Authority.create(keys.resolve("foreign.p12"));
    NodeSettings secure = SETTINGS.withMutualTls(ours.trustedBy(ours));
    Node a = join(secure);
    Node b = join(secure.withSeeds(a.self().address()));
    meet(a, b);

    for (SSLContext stranger : List.of(ours.trustedBy(null), ours.trustedBy(foreign))) {
      try (SSLSocket socket =
          (SSLSocket) stranger.getSocketFactory().createSocket(LOOPBACK, addressOf(a).getPort())) {
        // Under TLS 1.2 the server's verdict on the client is part of the handshake.
        socket.setEnabledProtocols(new String[] {"TLSv1.2"});
        assertThatThrownBy(socket::startHandshake).isInstanceOf(IOException.class);
      }
      assertThat(join(SETTINGS.withMutualTls(stranger).withSeeds(a.self().address())).members())
          .hasSize(1);
    }
    assertThat(join(SETTINGS.withSeeds(a.self().address())).members()).hasSize(1);
    try (Socket noise = new Socket(LOOPBACK, addressOf(a).getPort())) {
      noise.getOutputStream().write(new byte[100]);
    }
    assertEchoes(b, a, "private");
    assertThat(a.members()).containsExactly(a.self(), b.self());
  }
}

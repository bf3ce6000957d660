package dev.weir.remote.internal.jgroups;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;
import org.jgroups.Global;
import org.jgroups.JChannel;
import org.jgroups.protocols.Discovery;
import org.jgroups.protocols.FD_ALL3;
import org.jgroups.protocols.FRAG2;
import org.jgroups.protocols.MERGE3;
import org.jgroups.protocols.MFC;
import org.jgroups.protocols.PerDestinationBundler;
import org.jgroups.protocols.TCP;
import org.jgroups.protocols.TCPPING;
import org.jgroups.protocols.UFC;
import org.jgroups.protocols.UNICAST3;
import org.jgroups.protocols.VERIFY_SUSPECT2;
import org.jgroups.protocols.pbcast.GMS;
import org.jgroups.protocols.pbcast.NAKACK2;
import org.jgroups.protocols.pbcast.STABLE;
import org.jgroups.util.DefaultSocketFactory;
import org.jgroups.util.LazyThreadFactory;

/**
 * Builds the protocol stack. It is made in code, as JGroups' own files multicast and turn on
 * diagnostics. It has no FD_SOCK2, which would open a second port, without TLS.
 */
public final class Channels {
  /** A bundle is 64,000 bytes at most; a merge of large views may need more. */
  private static final int LONGEST_PACKET = 1 << 20;

  private Channels() {}

  /** Opens no socket yet. The addresses have been looked up. */
  public static JChannel create(
      TcpOptions options, InetSocketAddress address, List<InetSocketAddress> seeds)
      throws Exception {
    // A sender picks the kind of message, and one kind is deserialized before anyone sees it.
    if (System.getProperty(Global.DESERIALIZATION_FILTER, "").isBlank()) {
      System.setProperty(Global.DESERIALIZATION_FILTER, "!*");
    }
    long timeout = options.failureTimeout().toMillis();
    TCP tcp = transport(options, address);
    JChannel channel =
        new JChannel(
            tcp,
            discovery(options, seeds),
            new MERGE3().setMinInterval(1000).setMaxInterval(3000),
            new FD_ALL3().setTimeout(timeout).setInterval(timeout / 5),
            new VERIFY_SUSPECT2().setTimeout(Math.min(1000, timeout / 2)),
            new NAKACK2().useMcastXmit(false),
            new UNICAST3(),
            new STABLE(),
            new GMS().printLocalAddress(false).setJoinTimeout(1000).setMaxJoinAttempts(3),
            new MFC(),
            new UFC(),
            new FRAG2());
    bind(tcp, address); // The constructor has let system properties override it.
    return channel;
  }

  private static TCP transport(TcpOptions options, InetSocketAddress address) {
    TCP tcp = new TCP();
    bind(tcp, address);
    tcp.setPortRange(0);
    tcp.tcpNodelay(true).enableSuspectEvents(true).setMaxLength(LONGEST_PACKET).logDetails(false);
    tcp.useVirtualThreads(false); // They have hung Java 21 on few cores.
    tcp.setThreadFactory(new LazyThreadFactory("weir-remote", /* createDaemons= */ true, true));
    // With one thread for all, a frozen node would hold up the others.
    tcp.setBundler(new PerDestinationBundler().useSingleSenderThread(false));
    SSLContext tls = options.tls();
    if (tls != null) {
      DefaultSocketFactory sockets = new DefaultSocketFactory(tls);
      sockets.setServerSocketConfigurator(
          socket -> ((SSLServerSocket) socket).setNeedClientAuth(true));
      tcp.setSocketFactory(sockets);
    }
    return tcp;
  }

  private static void bind(TCP tcp, InetSocketAddress address) {
    tcp.setBindAddress(address.getAddress());
    tcp.setBindPort(address.getPort());
    tcp.setClientBindAddr(address.getAddress());
    tcp.setExternalAddr(null);
    tcp.setExternalPort(0);
  }

  private static Discovery discovery(TcpOptions options, List<InetSocketAddress> seeds) {
    Supplier<? extends Discovery> own = options.discovery();
    if (own != null) {
      return own.get();
    }
    TCPPING ping = new TCPPING();
    ping.setPortRange(0);
    ping.setInitialHosts(seeds);
    ping.returnEntireCache(true); // So that one seed is enough to learn where all the others are.
    return ping;
  }
}

package dev.weir.remote;

import dev.weir.actors.internal.Check;
import dev.weir.remote.internal.Addresses;
import dev.weir.remote.internal.Limits;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.jgroups.protocols.Discovery;
import org.jspecify.annotations.Nullable;

/** Where a node listens, whom it joins and what it can send. Immutable. */
public final class NodeSettings {
  private static final int LARGEST_MESSAGE = 64 << 20;

  /** Changed only between its copying and the constructor, whose final field publishes it. */
  static final class Values {
    String cluster = "";
    InetSocketAddress address = Addresses.parse("127.0.0.1:0");
    List<InetSocketAddress> seeds = List.of();
    Codecs codecs = Codecs.builtIn();
    @Nullable SSLContext tls;
    boolean insecure;
    @Nullable Supplier<? extends Discovery> discovery;
    Duration failureTimeout = Duration.ofSeconds(10);
    int maxMessageSize = 1 << 20;
    int sendQueueSize = 16 << 20;

    Limits limits() {
      return new Limits(maxMessageSize, sendQueueSize, failureTimeout);
    }

    private Values copy() {
      Values copy = new Values();
      copy.cluster = cluster;
      copy.address = address;
      copy.seeds = seeds;
      copy.codecs = codecs;
      copy.tls = tls;
      copy.insecure = insecure;
      copy.discovery = discovery;
      copy.failureTimeout = failureTimeout;
      copy.maxMessageSize = maxMessageSize;
      copy.sendQueueSize = sendQueueSize;
      return copy;
    }
  }

  final Values values;

  private NodeSettings(Values values) {
    this.values = values;
  }

  /** For the cluster of this name: on a free port of 127.0.0.1, with no seeds. */
  public static NodeSettings create(String cluster) {
    if (!Check.notNull(cluster, "cluster").matches("[\\w.-]{1,100}")) {
      throw new IllegalArgumentException(
          "'" + cluster + "' is no valid cluster name: use up to 100 of A-Z a-z 0-9 _ . -");
    }
    return new NodeSettings(new Values()).with(next -> next.cluster = cluster);
  }

  private NodeSettings with(Consumer<Values> change) {
    Values next = values.copy();
    change.accept(next);
    return new NodeSettings(next);
  }

  /**
   * Listens at {@code host:port}, where the other nodes must be able to reach it. Port 0 takes a
   * free one. Any host but loopback needs {@link #withMutualTls}.
   */
  public NodeSettings withAddress(String hostAndPort) {
    return with(next -> next.address = Addresses.parse(hostAndPort));
  }

  /**
   * Looks for the cluster at these addresses, each {@code host:port}. The node's own may be among
   * them, so that all can share one list. Host names are looked up once, on joining.
   */
  public NodeSettings withSeeds(String... hostsAndPorts) {
    Check.notNull(hostsAndPorts, "hostsAndPorts");
    return with(next -> next.seeds = Arrays.stream(hostsAndPorts).map(Addresses::parse).toList());
  }

  /** The codecs for your messages. */
  public NodeSettings withCodecs(Codecs codecs) {
    return with(next -> next.codecs = Check.notNull(codecs, "codecs"));
  }

  /**
   * Encrypts all traffic, and admits only nodes whose certificate {@code context} trusts. Host
   * names are not checked, so it should trust an authority of the cluster's own, and no other.
   */
  public NodeSettings withMutualTls(SSLContext context) {
    return with(next -> next.tls = Check.notNull(context, "context"));
  }

  /**
   * Allows addresses beyond loopback without TLS. Whoever can reach the port can then read the
   * traffic, send to any actor, and crash the JVM.
   */
  public NodeSettings withInsecurePlaintext() {
    return with(next -> next.insecure = true);
  }

  /**
   * Finds the other nodes by this JGroups protocol, such as {@code DNS_PING}, in place of seeds.
   * The supplier must make a new one each time. What that protocol opens is your concern.
   */
  public NodeSettings withDiscovery(Supplier<? extends Discovery> discovery) {
    return with(next -> next.discovery = Check.notNull(discovery, "discovery"));
  }

  /** How long a node may be silent before it counts as gone: 10 seconds, and 500 ms at least. */
  public NodeSettings withFailureTimeout(Duration timeout) {
    Duration checked = Check.positive(timeout, "timeout");
    if (checked.toMillis() < 500) {
      throw new IllegalArgumentException("timeout must be at least 500 ms, but is " + timeout);
    }
    return with(next -> next.failureTimeout = checked);
  }

  /**
   * The most bytes in one encoded message, sent or received: 1 MiB, and from 1 KiB to 64 MiB. Give
   * all nodes the same.
   */
  public NodeSettings withMaxMessageSize(int bytes) {
    if (Check.atLeast(1024, bytes, "bytes") > LARGEST_MESSAGE) {
      throw new IllegalArgumentException(
          "bytes must be at most " + LARGEST_MESSAGE + ", but is " + bytes);
    }
    return with(next -> next.maxMessageSize = bytes);
  }

  /** How many bytes may wait for each other node before more become dead letters: 16 MiB. */
  public NodeSettings withSendQueueSize(int bytes) {
    return with(next -> next.sendQueueSize = Check.atLeast(1024, bytes, "bytes"));
  }
}

package dev.weir.remote.internal.jgroups;

import dev.weir.remote.internal.Addresses;
import dev.weir.remote.internal.Transport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.security.SecureRandom;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jgroups.Address;
import org.jgroups.BytesMessage;
import org.jgroups.JChannel;
import org.jgroups.Message;
import org.jgroups.Receiver;
import org.jgroups.View;
import org.jgroups.util.MessageBatch;
import org.jgroups.util.UUID;
import org.jspecify.annotations.Nullable;

/** JGroups over TCP, which brings membership, failure detection, order and retransmission. */
public final class TcpTransport implements Transport {
  /** The upper half of every node's JGroups address, "WeirNode" in ASCII. Its id is the lower. */
  private static final long MARK = 0x576569724e6f6465L;

  private static final int PORT_ATTEMPTS = 5;
  private static final int LONGEST_WAIT_SECONDS = 15;

  /** At most one thread for each contact, which ends after a minute without work. */
  private static final Executor SENDERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "weir-remote-sender");
            thread.setDaemon(true);
            return thread;
          });

  private final long id = new SecureRandom().nextLong();
  private final String name;
  private final TcpOptions options;
  private final System.Logger log;
  private final List<InetSocketAddress> seeds;
  private volatile InetSocketAddress address;
  private volatile @Nullable JChannel channel;

  public TcpTransport(String name, TcpOptions options, System.Logger log) {
    this.name = name;
    this.options = options;
    this.log = log;
    this.address = lookUp(options.address());
    this.seeds = options.seeds().stream().map(this::lookUp).toList();
    if (seeds.stream().anyMatch(seed -> seed.getPort() == 0)) {
      throw new IllegalArgumentException("A seed needs a port other than 0");
    }
  }

  private InetSocketAddress lookUp(InetSocketAddress given) {
    String text = Addresses.format(given.getHostString(), given.getPort());
    InetSocketAddress found = new InetSocketAddress(given.getHostString(), given.getPort());
    if (found.isUnresolved()) {
      throw new IllegalArgumentException("The host of " + text + " is unknown");
    }
    if (found.getAddress().isAnyLocalAddress() || found.getAddress().isMulticastAddress()) {
      throw new IllegalArgumentException(text + " is not the address of one host");
    }
    if (!found.getAddress().isLoopbackAddress() && options.tls() == null && !options.insecure()) {
      throw new IllegalArgumentException(
          text + " is beyond loopback, so it needs withMutualTls, or else withInsecurePlaintext");
    }
    return found;
  }

  private static String format(InetSocketAddress address) {
    return Addresses.format(address.getAddress().getHostAddress(), address.getPort());
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public String address() {
    return format(address);
  }

  @Override
  public String whereItLooks() {
    return options.discovery() != null
        ? "by its discovery protocol"
        : "at the seeds " + seeds.stream().map(TcpTransport::format).toList();
  }

  @Override
  public void start(Listener listener) {
    boolean anyPort = address.getPort() == 0;
    for (int attempt = 1; ; attempt++) {
      try {
        if (anyPort) {
          address = withFreePort();
        }
        connect(listener);
        return;
      } catch (Exception failure) {
        closeChannel();
        // TCPPING wants its port in advance, so another program may have taken it in between.
        if (!(anyPort && failure instanceof BindException && attempt < PORT_ATTEMPTS)) {
          throw new UncheckedIOException(
              "Cannot join '%s' at %s: %s".formatted(options.cluster(), address(), failure),
              failure instanceof IOException io ? io : new IOException(failure));
        }
      }
    }
  }

  private InetSocketAddress withFreePort() throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, address.getAddress())) {
      return new InetSocketAddress(address.getAddress(), probe.getLocalPort());
    }
  }

  private void connect(Listener listener) throws Exception {
    JChannel created = Channels.create(options, address, seeds);
    channel = created;
    created.name(name).addAddressGenerator(() -> new UUID(MARK, id));
    Acknowledger acknowledger = new Acknowledger(created);
    created.setReceiver(new Inbound(listener, acknowledger)).connect(options.cluster());
    if (created.getView().size() == 1 && seeds.stream().anyMatch(seed -> !seed.equals(address))) {
      log.log(
          Level.WARNING,
          "Node '%s' found no member of '%s' %s. It starts alone, and keeps looking"
              .formatted(name, options.cluster(), whereItLooks()));
    }
  }

  @Override
  public Executor senders() {
    return SENDERS;
  }

  @Override
  public void send(long to, byte[] bytes, int length) {
    try {
      // Not the channel's own send, which refuses while a join that has its view is still ending.
      Objects.requireNonNull(channel).down(new BytesMessage(new UUID(MARK, to), bytes, 0, length));
    } catch (RuntimeException failure) {
      log.log(Level.DEBUG, "A frame was not sent", failure); // The receiver will see the gap.
    }
  }

  @Override
  public CompletableFuture<?> stop() {
    return CompletableFuture.runAsync(this::closeChannel, SENDERS);
  }

  private void closeChannel() {
    JChannel open = channel;
    if (open != null) {
      open.close();
    }
  }

  @Override
  public void await(CompletableFuture<?> future) {
    try {
      future.get(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException failure) {
      log.log(Level.WARNING, "Node '" + name + "' is still joining or leaving: " + failure);
    }
  }

  /** Passes on plain bytes from Weir's nodes, and never asks a message for an object. */
  private record Inbound(Listener listener, Acknowledger acknowledger) implements Receiver {
    private static boolean isNode(Address address) {
      return address instanceof UUID uuid && uuid.getMostSignificantBits() == MARK;
    }

    private static long idOf(Address node) {
      return ((UUID) node).getLeastSignificantBits();
    }

    @Override
    public void viewAccepted(View view) {
      listener.onView(
          view.getMembers().stream().filter(Inbound::isNode).map(Inbound::idOf).toList());
    }

    @Override
    public void receive(Message message) {
      if (message instanceof BytesMessage bytes && bytes.hasPayload() && isNode(bytes.getSrc())) {
        listener.onFrame(
            idOf(bytes.getSrc()), bytes.getArray(), bytes.getOffset(), bytes.getLength());
        acknowledger.received(bytes.getLength());
      }
    }

    /** The default would swallow exceptions. */
    @Override
    public void receive(MessageBatch batch) {
      batch.forEach(this::receive);
    }
  }
}

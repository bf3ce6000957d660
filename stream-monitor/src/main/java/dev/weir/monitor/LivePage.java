package dev.weir.monitor;

import static java.util.Objects.requireNonNull;

import dev.weir.monitor.internal.page.PageServer;
import dev.weir.monitor.internal.page.Sampler;
import dev.weir.runtime.Cancellable;
import dev.weir.stage.Materializer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;

/**
 * A web page that draws the running streams, with their rates, where they are backpressured, and
 * why. It changes nothing, shows no element, and does not keep the JVM alive.
 *
 * <p>While it is open, the stages of each new stream are metered, up to 10,000 at one time. Other
 * stages are drawn without rates. Snapshots are taken only while somebody looks.
 */
public final class LivePage implements AutoCloseable {
  private final PageServer server;
  private final Cancellable observation;

  private LivePage(PageServer server, Cancellable observation) {
    this.server = server;
    this.observation = observation;
  }

  /** Serves the page on a free port of the loopback address: see {@link #uri}. */
  public static LivePage start(Materializer materializer) {
    return start(materializer, 0);
  }

  /**
   * Serves the page on this port of the loopback address.
   *
   * @throws java.io.UncheckedIOException if the port cannot be had
   */
  public static LivePage start(Materializer materializer, int port) {
    return start(materializer, new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
  }

  /**
   * Serves the page on any address. It has no login and no TLS: whoever can reach it can read the
   * names of streams, the places in the code, and stacks.
   *
   * @param hostNames the names, without a port, by which browsers may ask for it, besides {@code
   *     localhost} and {@code address} itself. A request with another {@code Host} is refused.
   * @throws java.io.UncheckedIOException if the address cannot be had
   */
  public static LivePage start(
      Materializer materializer, InetSocketAddress address, String... hostNames) {
    Sampler sampler = new Sampler(requireNonNull(materializer, "materializer must not be null"));
    PageServer server =
        PageServer.start(
            sampler,
            requireNonNull(address, "address must not be null"),
            requireNonNull(hostNames, "hostNames must not be null"));
    return new LivePage(server, materializer.observe(sampler));
  }

  /** What to open in a browser on this machine. */
  public URI uri() {
    return server.uri();
  }

  /** Stops serving, and frees the port. The streams go on. */
  @Override
  public void close() {
    observation.cancel();
    server.stop();
  }
}

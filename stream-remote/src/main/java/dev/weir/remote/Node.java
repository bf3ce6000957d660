package dev.weir.remote;

import dev.weir.Done;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.internal.Check;
import dev.weir.remote.internal.Endpoint;
import dev.weir.remote.internal.RefText;
import dev.weir.remote.internal.Transport;
import dev.weir.remote.internal.jgroups.TcpOptions;
import dev.weir.remote.internal.jgroups.TcpTransport;
import dev.weir.runtime.ActorRef;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;

/**
 * An actor system's place in a cluster. Its refs then work on the other nodes, and theirs here. It
 * leaves when the system ends. Any thread may call.
 */
public final class Node implements AutoCloseable {
  final Endpoint endpoint;

  private Node(Endpoint endpoint) {
    this.endpoint = endpoint;
  }

  /**
   * Listens, and joins the cluster that the seeds belong to. This blocks, for a few seconds at
   * most. A node that reaches no seed logs a warning, starts alone and keeps looking: use {@link
   * #awaitMembers} if it must not work alone.
   *
   * @throws IllegalArgumentException if an address is unknown, or is beyond loopback without TLS
   * @throws IllegalStateException if the system has ended or is a node already
   * @throws java.io.UncheckedIOException if it cannot listen or join
   */
  public static Node join(ActorSystem<?> system, NodeSettings settings) {
    Check.notNull(system, "system");
    NodeSettings.Values values = Check.notNull(settings, "settings").values;
    TcpOptions options =
        new TcpOptions(
            values.cluster,
            values.address,
            values.seeds,
            values.discovery,
            values.tls,
            values.insecure,
            values.failureTimeout);
    Node node = start(system, settings, new TcpTransport(system.name(), options, system.log()));
    node.endpoint.awaitViews();
    return node;
  }

  static Node start(ActorSystem<?> system, NodeSettings settings, Transport transport) {
    Endpoint endpoint =
        new Endpoint(system, transport, settings.values.codecs.added, settings.values.limits());
    endpoint.start();
    return new Node(endpoint);
  }

  /** The system whose actors live on this node. */
  public ActorSystem<?> system() {
    return endpoint.system();
  }

  /** This node. Its address has the port that was taken, and can be another node's seed. */
  public Member self() {
    return endpoint.self();
  }

  /** This node, and then those that it is in contact with, in the order in which they came. */
  public List<Member> members() {
    return endpoint.membership().members();
  }

  /**
   * Completes with the {@link #members} once there are at least {@code count}, this node included.
   * After {@code timeout} it fails with a {@code TimeoutException} that says who is there and where
   * the node has looked. Its callbacks must not block.
   */
  public CompletionStage<List<Member>> awaitMembers(int count, Duration timeout) {
    return endpoint
        .membership()
        .await(Check.atLeast(1, count, "count"), Check.positive(timeout, "timeout"));
  }

  /** Tells an actor of each other member that there is, and of each change, until it stops. */
  public void subscribe(ActorRef<? super MemberEvent> subscriber) {
    endpoint.membership().subscribe(Check.notNull(subscriber, "subscriber"));
  }

  /** A text that any node of the cluster can {@link #resolve}, for as long as the actor lives. */
  public String toText(ActorRef<?> ref) {
    return RefText.format(endpoint.refs().export(Check.notNull(ref, "ref")));
  }

  /**
   * The ref that {@link #toText} was given. Nothing checks that its actor takes a {@code T}, or
   * still lives.
   *
   * @throws IllegalArgumentException if this is no such text
   */
  public <T> ActorRef<T> resolve(String text) {
    return endpoint.refs().resolve(RefText.parse(Check.notNull(text, "text")));
  }

  /**
   * Sends what waits, for three seconds at most, and leaves the cluster. Watches of its actors
   * report their end on the other nodes, and the reverse. The actor system goes on.
   */
  public CompletionStage<Done> leave() {
    return endpoint.leave();
  }

  /** {@linkplain #leave Leaves}, and waits until the port is free. Do not call it in an actor. */
  @Override
  public void close() {
    endpoint.close();
  }
}

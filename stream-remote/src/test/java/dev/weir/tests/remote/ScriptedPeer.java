package dev.weir.tests.remote;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.actors.internal.ActorLog;
import dev.weir.remote.internal.Endpoint;
import dev.weir.remote.internal.Limits;
import dev.weir.remote.internal.Transport;
import dev.weir.runtime.ActorPath;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Watchers;
import dev.weir.testkit.Simulation;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Node 1 with one actor, whose transport a test drives by hand in the names of nodes 2 and 3. */
final class ScriptedPeer implements Transport, AutoCloseable {
  /** The frames of version 1 by name, in hexadecimal. */
  static final Map<String, String> FIXTURE = readFixture();

  final Simulation simulation = Simulation.create(0);
  final ActorSystem<Object> system =
      ActorSystem.create(Behaviors.empty(), "a", simulation.materializer());
  final Endpoint endpoint =
      new Endpoint(system, this, List.of(), new Limits(1024, 1 << 20, Duration.ofSeconds(10)));
  final Actor actor = new Actor();
  final List<String> sent = new ArrayList<>();

  /** Has a fixed identity, so that the fixture can name it. */
  @SuppressWarnings("serial")
  static final class Actor extends ActorRef<Object> {
    final List<Object> messages = new ArrayList<>();
    final Watchers watchers = new Watchers();
    ActorRef<?> lastSender;

    Actor() {
      super(ActorPath.root("a").child("x"), 5, 0x11);
    }

    @Override
    public Cancellable onTermination(Runnable watcher) {
      return watchers.add(watcher);
    }

    @Override
    protected void deliver(Object message, ActorRef<?> sender) {
      messages.add(message);
      lastSender = sender;
    }
  }

  ScriptedPeer() {
    endpoint.start();
    endpoint.refs().export(actor);
    endpoint.onView(List.of(1L, 2L, 3L));
    simulation.runUntilIdle();
  }

  private static Map<String, String> readFixture() {
    Map<String, String> frames = new LinkedHashMap<>();
    try (BufferedReader lines =
        new BufferedReader(
            new InputStreamReader(
                ScriptedPeer.class.getResourceAsStream("/envelope-v1.txt"),
                StandardCharsets.UTF_8))) {
      lines
          .lines()
          .filter(line -> line.contains("=") && !line.startsWith("#"))
          .map(line -> line.replace(" ", "").split("=", 2))
          .forEach(parts -> frames.merge(parts[0], parts[1], String::concat));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return frames;
  }

  static byte[] frame(String name) {
    return HexFormat.of().parseHex(FIXTURE.get(name));
  }

  void receive(long from, byte[] frame) {
    endpoint.onFrame(from, frame, 0, frame.length);
    simulation.runUntilIdle();
  }

  /** Node 2 greets, sends this, and node 3 must still get through. */
  static void survive(byte[] frame) {
    try (ScriptedPeer peer = new ScriptedPeer()) {
      List<String> errors = new ArrayList<>();
      ((ActorLog) peer.system.log())
          .listeners.add(
              (level, message, cause) -> {
                if (level == System.Logger.Level.ERROR) {
                  errors.add(message + ": " + cause);
                }
              });
      peer.receive(2, frame("hello"));
      peer.receive(2, frame);
      peer.actor.messages.clear();
      for (String name : List.of("hello", "tell")) {
        byte[] good = frame(name);
        good[9] = 2; // The epoch that node 3 was given.
        peer.receive(3, good);
      }
      if (!errors.isEmpty() || !peer.actor.messages.equals(List.of("hi"))) {
        throw new AssertionError(HexFormat.of().formatHex(frame) + " did harm: " + errors);
      }
    }
  }

  @Override
  public long id() {
    return 1;
  }

  @Override
  public String address() {
    return "h:1";
  }

  @Override
  public String whereItLooks() {
    return "nowhere";
  }

  @Override
  public void start(Listener listener) {}

  @Override
  public Executor senders() {
    return system.dispatcher();
  }

  @Override
  public void send(long to, byte[] bytes, int length) {
    if (to == 2) {
      sent.add(HexFormat.of().formatHex(bytes, 0, length));
    }
  }

  @Override
  public CompletableFuture<?> stop() {
    return CompletableFuture.completedFuture(this);
  }

  @Override
  public void await(CompletableFuture<?> future) {
    simulation.await(future);
  }

  @Override
  public void close() {
    endpoint.abort();
    simulation.close();
  }
}

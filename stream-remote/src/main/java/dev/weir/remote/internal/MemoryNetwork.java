package dev.weir.remote.internal;

import dev.weir.runtime.Cancellable;
import dev.weir.runtime.Scheduler;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Transports in a simulation, as unkind as {@link Transport} allows. Only its thread may call. */
public final class MemoryNetwork {
  private static final long LONGEST_MERGE = Duration.ofSeconds(1).toNanos();

  @SuppressWarnings("ArrayRecordComponent") // Frames are never compared.
  private record Frame(byte[] bytes, int length, long due) {}

  private final Simulation simulation;
  private final Scheduler scheduler;
  private final RandomGenerator random;
  private final Map<Long, Host> hosts = new LinkedHashMap<>();
  private long longestDelay = Duration.ofMillis(5).toNanos();

  public MemoryNetwork(Simulation simulation) {
    this.simulation = simulation;
    this.scheduler = simulation.materializer().scheduler();
    this.random = simulation.random();
  }

  public Transport add(String cluster, Duration failureTimeout) {
    return new Host(cluster, failureTimeout.toNanos());
  }

  public void delayUpTo(Duration longest) {
    longestDelay = longest.toNanos();
  }

  public void partition(List<Long> side) {
    for (Route route : routes()) {
      if (side.contains(route.from.id) != side.contains(route.to.id)) {
        route.cut();
      }
    }
  }

  public void heal() {
    routes().forEach(Route::heal);
  }

  public void crash(long id) {
    Host host = hosts.get(id);
    if (host != null) {
      host.stopped = true;
      partition(List.of(id));
    }
  }

  private List<Route> routes() {
    return hosts.values().stream().flatMap(host -> host.routes.values().stream()).toList();
  }

  /** One direction between two hosts, and what the receiver thinks of the sender. */
  private final class Route {
    final Host from;
    final Host to;
    private final Deque<Frame> frames = new ArrayDeque<>();
    private boolean cut;
    private boolean moving;
    private @Nullable Cancellable viewChange;

    Route(Host from, Host to) {
      this.from = from;
      this.to = to;
    }

    void add(byte[] bytes, int length) {
      if (!to.stopped) {
        frames.add(
            new Frame(bytes, length, scheduler.nanoTime() + random.nextLong(longestDelay + 1)));
        move();
      }
    }

    private void move() {
      Frame first = frames.peek();
      if (first != null && !moving && !cut) {
        moving = true;
        long delay = Math.max(0, first.due - scheduler.nanoTime());
        scheduler.scheduleOnce(Duration.ofNanos(delay), this::arrive);
      }
    }

    private void arrive() {
      moving = false;
      Frame frame = cut ? null : frames.poll();
      if (frame != null && to.listener != null) {
        to.listener.onFrame(from.id, frame.bytes, 0, frame.length);
      }
      move();
    }

    void cut() {
      if (!cut) {
        cut = true;
        changeView(false, random.nextLong(to.failureTimeout / 2, to.failureTimeout + 1));
      }
    }

    void heal() {
      if (cut && !from.stopped && !to.stopped) {
        cut = false;
        if (!(to.view.contains(from.id) && from.view.contains(to.id)) && random.nextBoolean()) {
          frames.removeIf(frame -> random.nextBoolean());
        }
        changeView(true, random.nextLong(LONGEST_MERGE));
        move();
      }
    }

    void changeView(boolean present, long delay) {
      if (viewChange != null) {
        viewChange.cancel();
      }
      viewChange = scheduler.scheduleOnce(Duration.ofNanos(delay), () -> to.see(from.id, present));
    }
  }

  private final class Host implements Transport {
    final long id = random.nextLong();
    final String cluster;
    final long failureTimeout;
    final Map<Long, Route> routes = new LinkedHashMap<>();
    final Set<Long> view = new LinkedHashSet<>();
    final String address = "simulated:" + (hosts.size() + 1);
    @Nullable Listener listener;
    boolean stopped;

    Host(String cluster, long failureTimeout) {
      this.cluster = cluster;
      this.failureTimeout = failureTimeout;
    }

    void see(long other, boolean present) {
      if (listener != null && (present ? view.add(other) : view.remove(other))) {
        listener.onView(List.copyOf(view));
      }
    }

    @Override
    public long id() {
      return id;
    }

    @Override
    public String address() {
      return address;
    }

    @Override
    public String whereItLooks() {
      return "on the simulated network";
    }

    @Override
    public void start(Listener started) {
      listener = started;
      for (Host other : hosts.values()) {
        if (!other.stopped && other.cluster.equals(cluster)) {
          connectTo(other);
          other.connectTo(this);
        }
      }
      hosts.put(id, this);
    }

    private void connectTo(Host other) {
      Route route = new Route(this, other);
      routes.put(other.id, route);
      other.see(id, true);
    }

    @Override
    public Executor senders() {
      return simulation.materializer().dispatcher();
    }

    @Override
    public void send(long to, byte[] bytes, int length) {
      Route route = routes.get(to);
      if (route != null && !stopped) {
        route.add(bytes, length);
      }
    }

    @Override
    public CompletableFuture<?> stop() {
      stopped = true;
      listener = null;
      for (Route route : routes.values()) {
        if (!route.cut) {
          route.changeView(false, random.nextLong(longestDelay + 1));
        }
      }
      return CompletableFuture.completedFuture(this);
    }

    @Override
    public void await(CompletableFuture<?> future) {
      simulation.await(future);
    }
  }
}

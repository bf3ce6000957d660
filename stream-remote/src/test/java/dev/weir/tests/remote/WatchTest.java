package dev.weir.tests.remote;

import static dev.weir.tests.remote.Echo.seenFrom;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.Behaviors;
import dev.weir.remote.Codecs;
import dev.weir.remote.Member;
import dev.weir.remote.MemberEvent;
import dev.weir.remote.Node;
import dev.weir.remote.SimulatedNetwork;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.PoisonPill;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WatchTest {
  @AutoClose final Silence silence = new Silence();

  private static <T> ActorRef<T> spawn(Node node, Consumer<T> handler) {
    return node.system()
        .systemActorOf(
            Behaviors.<T>receiveMessage(
                message -> {
                  handler.accept(message);
                  return Behaviors.same();
                }));
  }

  /** What one node's actor hears from another node, in one order: numbers, and events. */
  private static final class Pair {
    final Node from;
    final Node to;
    final List<Object> heard = new ArrayList<>();
    final List<MemberEvent> reverse = new ArrayList<>();
    final ActorRef<Object> proxy;
    final ActorRef<Object> watched;
    int sent;
    int ends;

    Pair(Node from, Node to) {
      this.from = from;
      this.to = to;
      ActorRef<Object> listener = spawn(to, heard::add);
      to.subscribe(listener);
      from.subscribe(spawn(from, reverse::add));
      proxy = seenFrom(from, to, listener);
      watched = spawn(to, message -> {});
      seenFrom(from, to, watched).onTermination(() -> ends++);
    }

    /** Each contact delivers an unbroken run of numbers, and nothing comes between contacts. */
    void checkOrder() {
      boolean up = false;
      boolean first = true;
      int last = -1;
      for (Object event : heard) {
        if (event instanceof Integer number) {
          assertThat(up).as("contact is up").isTrue();
          assertThat(first ? number > last : number == last + 1)
              .as("%s follows %s", number, last)
              .isTrue();
          last = number;
          first = false;
        } else if (((MemberEvent) event).member().equals(from.self())) {
          assertThat(event instanceof MemberEvent.Joined).isEqualTo(!up);
          up = !up;
          first = true;
        }
      }
    }

    static boolean lost(List<?> events, Member member) {
      return events.contains(new MemberEvent.Left(member));
    }
  }

  private static List<Object> partitionedRun(Simulation simulation) {
    SimulatedNetwork network = SimulatedNetwork.create(simulation);
    network.delayUpTo(ofMillis(simulation.random().nextInt(300)));
    List<Node> nodes =
        Stream.of("a", "b", "c").map(name -> network.join(name, Codecs.builtIn())).toList();
    simulation.advance(ofSeconds(2));
    List<Pair> pairs = new ArrayList<>();
    List<Pair> stopped = new ArrayList<>();
    List<Cancellable> timers = new ArrayList<>();
    for (Node from : nodes) {
      nodes.stream().filter(to -> to != from).forEach(to -> pairs.add(new Pair(from, to)));
    }
    var scheduler = simulation.materializer().scheduler();
    for (Pair pair : pairs) {
      Duration tick = ofMillis(700);
      timers.add(scheduler.scheduleAtFixedRate(tick, tick, () -> pair.proxy.tell(pair.sent++)));
      if (simulation.random().nextBoolean()) {
        stopped.add(pair);
        scheduler.scheduleOnce(
            ofMillis(simulation.random().nextInt(40_000)), () -> PoisonPill.sendTo(pair.watched));
      }
    }
    network.disturb(ofSeconds(40), nodes.get(2));
    timers.forEach(Cancellable::cancel);
    simulation.advance(ofSeconds(15));

    List<Object> trace = new ArrayList<>();
    for (Pair pair : pairs) {
      pair.checkOrder();
      trace.add(List.copyOf(pair.heard));
      if (pair.from.system().isShutdown()) {
        continue;
      }
      boolean lostContact = Pair.lost(pair.reverse, pair.to.self());
      assertThat(pair.ends).isEqualTo(lostContact || stopped.contains(pair) ? 1 : 0);
      if (pair.to.system().isShutdown()) {
        assertThat(lostContact).isTrue();
        continue;
      }
      assertThat(Pair.lost(pair.heard, pair.from.self()))
          .as("both sides notice")
          .isEqualTo(lostContact);
      if (!lostContact) {
        assertThat(pair.heard).filteredOn(Integer.class::isInstance).hasSize(pair.sent);
      }
      // A new watch tells the truth, and the old ref works again.
      int before = pair.ends;
      seenFrom(pair.from, pair.to, pair.watched).onTermination(() -> pair.ends++);
      pair.proxy.tell("again");
      simulation.advance(ofSeconds(1));
      assertThat(pair.ends - before).isEqualTo(stopped.contains(pair) ? 1 : 0);
      assertThat(pair.heard).last().isEqualTo("again");
    }
    return trace;
  }

  @Test
  void underPartitionsAnEndIsReportedOnceAndNothingOldComesBack() {
    Simulation.explore(1000, WatchTest::partitionedRun);
  }

  @Test
  void aSeedReplays() {
    try (Simulation first = Simulation.create(7);
        Simulation second = Simulation.create(7)) {
      assertThat(partitionedRun(first)).isEqualTo(partitionedRun(second));
    }
  }

  @Test
  void anEndFollowsTheLastMessageAndACancelledWatchStaysSilent() {
    Simulation.explore(
        100,
        simulation -> {
          SimulatedNetwork network = SimulatedNetwork.create(simulation);
          Node a = network.join("a", Echo.CODECS);
          Node b = network.join("b", Echo.CODECS);
          simulation.runUntilIdle();
          List<Object> heard = new ArrayList<>();
          ActorRef<Object> listener = spawn(a, heard::add);
          ActorRef<Echo> echo = seenFrom(a, b, Echo.spawn(b));
          echo.onTermination(() -> listener.tell("cancelled")).cancel();
          echo.onTermination(() -> listener.tell("ended"));
          echo.onTermination(() -> listener.tell("cancelled too")).cancel();
          echo.tell(new Echo("last", listener));
          PoisonPill.sendTo(echo);
          simulation.advance(ofSeconds(1));
          assertThat(heard).containsExactly("last", "ended");
        });
  }

  @Test
  void aRestartedNodeIsNotTakenForItsPredecessor() {
    try (Simulation simulation = Simulation.create(1)) {
      SimulatedNetwork network = SimulatedNetwork.create(simulation);
      Node a = network.join("a", Echo.CODECS);
      Node old = network.join("b", Echo.CODECS);
      ActorRef<Echo> before = seenFrom(a, old, Echo.spawn(old));
      network.crash(old);
      Node restarted = network.join("b", Echo.CODECS);
      ActorRef<Echo> after = seenFrom(a, restarted, Echo.spawn(restarted));
      simulation.runUntilIdle();
      List<Object> heard = new ArrayList<>();
      ActorRef<Object> listener = spawn(a, heard::add);
      before.onTermination(() -> listener.tell("ended"));
      before.tell(new Echo("old", listener));
      after.tell(new Echo("new", listener));
      simulation.advance(ofSeconds(11));
      assertThat(after.path()).isEqualTo(before.path());
      assertThat(after).isNotEqualTo(before);
      assertThat(heard).containsExactly("new", "ended");
    }
  }
}

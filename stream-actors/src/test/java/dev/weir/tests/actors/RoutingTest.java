package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.actors.Receptionist;
import dev.weir.actors.Routers;
import dev.weir.actors.ServiceKey;
import dev.weir.actors.Topic;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.runtime.ActorRef;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Routers and topics. */
class RoutingTest extends ActorTest {
  private static final ServiceKey<String> KEY = ServiceKey.create(String.class, "routees");

  private final Map<String, List<ActorRef<String>>> takers = new HashMap<>();

  private Behavior<String> routee() {
    return Behaviors.receive(
        (context, message) -> {
          takers.computeIfAbsent(message, absent -> new ArrayList<>()).add(context.getSelf());
          return message.equals("stop") ? Behaviors.stopped() : Behaviors.same();
        });
  }

  private List<ActorRef<String>> takersOf(ActorRef<String> router, String message, int times) {
    takers.remove(message);
    Collections.nCopies(times, message).forEach(router::tell);
    simulation.runUntilIdle();
    return takers.getOrDefault(message, List.of());
  }

  private ActorRef<String> registered() {
    ActorRef<String> routee = spawn(routee());
    system.receptionist().tell(Receptionist.register(KEY, routee));
    return routee;
  }

  @Test
  void aPoolDealsInTurnBroadcastsAndStopsWithItsLastRoutee() {
    ActorRef<String> pool = spawn(Routers.pool(3, routee()).withBroadcastPredicate("all"::equals));
    assertThat(takersOf(pool, "a", 3)).hasSize(3).doesNotHaveDuplicates();
    assertThat(takersOf(pool, "all", 1)).containsExactlyInAnyOrderElementsOf(takers.get("a"));
    List<ActorRef<String>> stopped = takersOf(pool, "stop", 1);
    assertThat(takersOf(pool, "b", 4)).hasSize(4).doesNotContainAnyElementsOf(stopped);
    takersOf(pool, "stop", 2);
    assertThat(hasStopped(pool)).isTrue();
  }

  @Test
  void aRouteeAnswersTheOriginalSender() {
    Behavior<String> echo =
        Behaviors.receive(
            (context, message) -> {
              context.getSender().tell(message);
              return Behaviors.same();
            });
    TestProbe<String> sender = TestProbe.create(system);
    spawn(Routers.pool(2, echo).withRandomRouting()).tell("echo", sender.ref());
    sender.expectMessage("echo");
  }

  @Test
  void aGroupFollowsTheReceptionist() {
    ActorRef<String> first = registered();
    ActorRef<String> group = spawn(Routers.group(KEY).withRoundRobinRouting());
    assertThat(takersOf(group, "early", 2)).containsExactly(first, first);
    ActorRef<String> second = registered();
    simulation.runUntilIdle();
    assertThat(takersOf(group, "both", 2)).containsExactlyInAnyOrder(first, second);
    takersOf(group, "stop", 2);
    assertThat(takersOf(group, "nobody", 1)).isEmpty();
    assertThat(deadMessages()).containsExactly("nobody");
  }

  @Test
  void onlyTheKeysOfARouteeThatLeavesMove() {
    List<ActorRef<String>> routees = Stream.generate(this::registered).limit(4).toList();
    ActorRef<String> group = spawn(Routers.group(KEY).withConsistentHashingRouting(20, key -> key));
    Map<String, ActorRef<String>> before = new HashMap<>();
    for (int key = 0; key < 200; key++) {
      before.put("key" + key, takersOf(group, "key" + key, 1).get(0));
    }
    assertThat(before.values()).containsAll(routees);
    takersOf(routees.get(0), "stop", 1);
    before.forEach(
        (key, old) ->
            assertThat(takersOf(group, key, 1).get(0).equals(old))
                .isEqualTo(!old.equals(routees.get(0))));
  }

  @Test
  void topicsOfOneNameShareTheirSubscribers() {
    ActorRef<Topic.Command<String>> news = spawn(Topic.create(String.class, "news"));
    ActorRef<Topic.Command<String>> sameName = spawn(Topic.create(String.class, "news"));
    ActorRef<Topic.Command<String>> sport = spawn(Topic.create(String.class, "sport"));
    TestProbe<String> near = TestProbe.create(system);
    TestProbe<String> far = TestProbe.create(system);
    news.tell(Topic.subscribe(near.ref()));
    news.tell(Topic.subscribe(near.ref()));
    sameName.tell(Topic.subscribe(far.ref()));
    simulation.runUntilIdle();
    sport.tell(Topic.publish("unheard"));
    news.tell(Topic.publish("once"));
    for (TestProbe<String> subscriber : List.of(near, far)) {
      subscriber.expectMessage("once");
      subscriber.expectNoMessage();
    }
    assertThat(stats(news)).isEqualTo(new Topic.TopicStats(1, 2));

    news.tell(Topic.unsubscribe(near.ref()));
    far.stop();
    assertThat(stats(news)).isEqualTo(new Topic.TopicStats(0, 0));
    assertThat(deadMessages()).containsExactly("unheard");
  }

  private Topic.TopicStats stats(ActorRef<Topic.Command<String>> topic) {
    simulation.runUntilIdle();
    TestProbe<Topic.TopicStats> asker = TestProbe.create(system);
    topic.tell(Topic.getTopicStats(asker.ref()));
    return asker.receiveMessage();
  }

  @Test
  void aListingStaysAsItWasWhileServicesComeAndGo() {
    explore(
        50,
        () -> {
          List<ActorRef<String>> refs = Stream.generate(() -> spawn(routee())).limit(12).toList();
          TestProbe<Receptionist.Listing> finder = TestProbe.create(system);
          Set<ActorRef<String>> present = new LinkedHashSet<>();
          List<List<ActorRef<String>>> expected = new ArrayList<>();
          for (int i = 0; i < 100; i++) {
            ActorRef<String> ref = refs.get(simulation.random().nextInt(refs.size()));
            boolean leaves = present.remove(ref) || !present.add(ref);
            system
                .receptionist()
                .tell(leaves ? Receptionist.deregister(KEY, ref) : Receptionist.register(KEY, ref));
            system.receptionist().tell(Receptionist.find(KEY, finder.ref()));
            expected.add(List.copyOf(present));
          }
          assertThat(finder.receiveSeveralMessages(100))
              .map(listing -> List.copyOf(listing.getServiceInstances(KEY)))
              .isEqualTo(expected);
        });
  }
}

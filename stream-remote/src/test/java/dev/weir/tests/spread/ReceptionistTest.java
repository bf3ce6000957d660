package dev.weir.tests.spread;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.actors.Receptionist;
import dev.weir.actors.Routers;
import dev.weir.actors.ServiceKey;
import dev.weir.actors.Topic;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.PoisonPill;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReceptionistTest extends NodesTest {
  private static final ServiceKey<String> KEY = ServiceKey.create(String.class, "a");
  private static final List<ServiceKey<String>> KEYS =
      List.of(KEY, ServiceKey.create(String.class, "b"));

  private record Registration(ActorSystem<?> node, ServiceKey<String> key, ActorRef<String> ref) {}

  private record Subscription(ActorSystem<?> node, ServiceKey<String> key) {}

  private final List<Registration> registered = new ArrayList<>();
  private final Map<Subscription, Set<ActorRef<String>>> latest = new HashMap<>();

  private ActorSystem<?> subscriber() {
    ActorSystem<?> node = start();
    for (ServiceKey<String> key : KEYS) {
      ActorRef<Receptionist.Listing> subscriber =
          node.systemActorOf(
              Behaviors.receiveMessageWithSame(
                  listing ->
                      latest.put(new Subscription(node, key), listing.getServiceInstances(key))));
      node.receptionist().tell(Receptionist.subscribe(key, subscriber));
    }
    return node;
  }

  private ActorRef<String> register(ActorSystem<?> node, ServiceKey<String> key) {
    ActorRef<String> service = node.systemActorOf(Behaviors.ignore());
    node.receptionist().tell(Receptionist.register(key, service));
    registered.add(new Registration(node, key, service));
    return service;
  }

  private void assertLists(ActorSystem<?> node, Predicate<ActorSystem<?>> reaches) {
    for (ServiceKey<String> key : KEYS) {
      assertThat(latest.get(new Subscription(node, key)))
          .containsExactlyInAnyOrderElementsOf(
              registered.stream()
                  .filter(entry -> entry.key.equals(key) && reaches.test(entry.node))
                  .map(Registration::ref)
                  .toList());
    }
  }

  @Test
  void everyNodeListsWhatIsRegisteredOnItsSideOfAPartition() {
    explore(
        () -> {
          registered.clear();
          latest.clear();
          IntStream.range(0, 3).forEach(i -> subscriber());
          for (int step = 0; step < 30; step++) {
            switch (random.nextInt(8)) {
              case 0, 1, 2 -> register(anyOf(nodes), anyOf(KEYS));
              case 3 -> endARegistration();
              case 4 -> {
                ActorSystem<?> victim = anyOf(nodes);
                subscriber();
                crash(victim);
                registered.removeIf(entry -> entry.node == victim);
              }
              default -> changeTheNetwork();
            }
            pause();
          }
          heal();
          ActorSystem<?> alone = anyOf(nodes);
          isolate(alone);
          settle();
          nodes.forEach(node -> assertLists(node, other -> (other == alone) == (node == alone)));
          heal();
          settle();
          nodes.forEach(node -> assertLists(node, other -> true));
          assertThat(log.failures()).isEmpty();
        });
  }

  private void endARegistration() {
    if (!registered.isEmpty()) {
      Registration entry = registered.remove(random.nextInt(registered.size()));
      if (random.nextBoolean()) {
        PoisonPill.sendTo(entry.ref);
      } else {
        entry.node.receptionist().tell(Receptionist.deregister(entry.key, entry.ref));
      }
    }
  }

  @Test
  void aNewNodeHearsOfMoreRegistrationsThanOneMessageOrQueueHolds() {
    ActorSystem<?> first = start();
    IntStream.range(0, 20_000).forEach(i -> register(first, KEY));
    settle();
    ActorSystem<?> second = subscriber();
    settle();
    assertThat(List.copyOf(latest.get(new Subscription(second, KEY))))
        .isEqualTo(registered.stream().map(Registration::ref).toList());
  }

  @Test
  void aKeyWithAnotherTypeIsAnotherKey() {
    ActorSystem<?> first = start();
    ActorSystem<?> second = subscriber();
    first
        .receptionist()
        .tell(Receptionist.register(ServiceKey.create(Long.class, "a"), first.ignoreRef()));
    register(first, KEY);
    settle();
    assertLists(second, other -> true);
  }

  @Test
  void aServiceThatTwoNodesRegisterIsListedOnceAndUntilBothLetGo() {
    ActorSystem<?> owner = subscriber();
    ActorSystem<?> agent = subscriber();
    subscriber();
    ActorRef<String> service = register(owner, KEY);
    settle();
    ActorRef<String> proxy = latest.get(new Subscription(agent, KEY)).iterator().next();
    agent.receptionist().tell(Receptionist.register(KEY, proxy));
    settle();
    nodes.forEach(node -> assertLists(node, other -> true));
    owner.receptionist().tell(Receptionist.deregister(KEY, service));
    settle();
    nodes.forEach(node -> assertLists(node, other -> true));
    PoisonPill.sendTo(service);
    settle();
    nodes.forEach(node -> assertLists(node, other -> false));
  }

  @Test
  void anIdThatIsTooLongStaysOnItsNodeAndHoldsUpNoOther() {
    ActorSystem<?> first = start();
    ActorSystem<?> second = subscriber();
    register(first, ServiceKey.create(String.class, "x".repeat(1025)));
    register(first, KEY);
    settle();
    assertLists(second, other -> true);
    assertThat(log.messages()).anyMatch(line -> line.contains("over 1024 characters"));
  }

  @Test
  void groupRoutersOnAllNodesHashAKeyToTheSameRoutee() {
    Map<String, Set<Integer>> takers = new HashMap<>();
    List<ActorRef<String>> routers = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      int number = i;
      ActorSystem<?> node = start();
      ActorRef<String> routee =
          node.systemActorOf(
              Behaviors.receiveMessageWithSame(
                  text -> takers.computeIfAbsent(text, absent -> new HashSet<>()).add(number)));
      node.receptionist().tell(Receptionist.register(KEY, routee));
      routers.add(
          node.systemActorOf(Routers.group(KEY).withConsistentHashingRouting(20, text -> text)));
    }
    settle();
    routers.forEach(router -> texts(100).forEach(router::tell));
    settle();
    assertThat(takers).hasSize(100);
    assertThat(Set.copyOf(takers.values())).containsOnly(Set.of(0), Set.of(1), Set.of(2));
  }

  @Test
  void aTopicReachesTheSubscribersOfEveryNodeOnce() {
    List<String> heard = new ArrayList<>();
    List<ActorRef<Topic.Command<String>>> topics = new ArrayList<>();
    for (String name : List.of("a", "b", "c")) {
      ActorSystem<?> node = start();
      ActorRef<Topic.Command<String>> topic =
          node.systemActorOf(Topic.create(String.class, "news"));
      topic.tell(
          Topic.subscribe(
              node.<String>systemActorOf(
                  Behaviors.receiveMessageWithSame(text -> heard.add(name + text)))));
      topics.add(topic);
    }
    settle();
    topics.get(0).tell(Topic.publish("!"));
    settle();
    assertThat(heard).containsExactlyInAnyOrder("a!", "b!", "c!");
  }
}

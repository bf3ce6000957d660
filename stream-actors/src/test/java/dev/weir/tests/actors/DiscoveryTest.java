package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.actors.Behaviors;
import dev.weir.actors.EventStream;
import dev.weir.actors.Receptionist;
import dev.weir.actors.ServiceKey;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.PoisonPill;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiscoveryTest extends ActorTest {
  private static final ServiceKey<Job> KEY = ServiceKey.create(Job.class, "jobs");

  @Test
  void aSubscriberSeesServicesComeAndGo() {
    TestProbe<Receptionist.Listing> listings = TestProbe.create(system);
    TestProbe<Object> confirmations = TestProbe.create(system);
    ActorRef<Job> a = spawn(worker("a"));
    ActorRef<Job> b = spawn(worker("b"));
    ActorRef<Receptionist.Command> receptionist = system.receptionist();
    receptionist.tell(Receptionist.subscribe(KEY, listings.ref()));
    receptionist.tell(Receptionist.register(KEY, a, confirmations.ref().narrow()));
    receptionist.tell(Receptionist.register(KEY, a));
    receptionist.tell(Receptionist.register(ServiceKey.create(Job.class, "other"), a));
    receptionist.tell(Receptionist.register(KEY, b));
    receptionist.tell(Receptionist.deregister(KEY, a, confirmations.ref().narrow()));
    confirmations.expectMessage(new Receptionist.Registered(KEY, a));
    confirmations.expectMessage(new Receptionist.Deregistered(KEY, a));
    PoisonPill.sendTo(b);
    assertThat(listings.receiveSeveralMessages(5))
        .map(listing -> List.copyOf(listing.getServiceInstances(KEY)))
        .containsExactly(List.of(), List.of(a), List.of(a, b), List.of(b), List.of());

    listings.stop();
    simulation.runUntilIdle();
    receptionist.tell(Receptionist.register(KEY, a));
    receptionist.tell(Receptionist.find(KEY, confirmations.ref().narrow()));
    Receptionist.Listing found = confirmations.expectMessageClass(Receptionist.Listing.class);
    assertThat(found.getServiceInstances(KEY)).containsExactly(a);
    assertThatThrownBy(() -> found.getServiceInstances(ServiceKey.create(String.class, "jobs")))
        .hasMessageContaining("not for");
    assertThat(deadMessages()).isEmpty();
  }

  @Test
  void anEventReachesEachFittingSubscriberOnce() {
    TestProbe<Number> probe = TestProbe.create(system);
    system.eventStream().tell(new EventStream.Subscribe<>(Number.class, probe.ref()));
    system.eventStream().tell(new EventStream.Subscribe<>(Integer.class, probe.ref()));
    List.of(1, "text", 2L).forEach(e -> system.eventStream().tell(new EventStream.Publish<>(e)));
    system.eventStream().tell(new EventStream.Unsubscribe<>(probe.ref()));
    system.eventStream().tell(new EventStream.Publish<>(3));
    assertThat(probe.receiveSeveralMessages(2)).containsExactly(1, 2L);
    probe.expectNoMessage(SECOND);
  }

  @Test
  void aDeadLetterThatASubscriberLeavesUnhandledDoesNotCircle() {
    spawn(
        Behaviors.<String>setup(
            context -> {
              ActorRef<DeadLetter> adapter = context.messageAdapter(DeadLetter.class, d -> "one");
              system.eventStream().tell(new EventStream.Subscribe<>(DeadLetter.class, adapter));
              return Behaviors.empty();
            }));
    simulation.runUntilIdle();
    system.deadLetters().tell("lost");
    assertThat(deadMessages()).containsExactly("lost");
  }

  @Test
  void theFirstTenDeadLettersWithoutASubscriberAreLogged() {
    close();
    Collections.nCopies(20, note("late")).forEach(system::tell);
    simulation.runUntilIdle();
    assertThat(log.messages()).hasSize(10).allMatch(message -> message.startsWith("Dead letter"));
  }

  @Test
  void aProbeSaysWhatItExpectedAndWhatCame() {
    TestProbe<Object> probe = TestProbe.create(system);
    List.of(1, 2, 3).forEach(probe.ref()::tell);
    assertThatThrownBy(() -> probe.expectMessage(0)).hasMessage("Expected message 0, but got 1");
    assertThatThrownBy(() -> probe.expectMessageClass(String.class)).hasMessageEndingWith("got 2");
    assertThatThrownBy(() -> probe.expectNoMessage(SECOND)).hasMessageEndingWith("got 3");
    assertThatThrownBy(probe::receiveMessage).hasMessageContaining("nothing came");
    assertThatThrownBy(() -> probe.expectTerminated(system)).hasMessageContaining("to stop");
  }

  @Test
  void eachAnswerNamesItsKey() {
    ServiceKey<Job> other = ServiceKey.create(Job.class, "other");
    TestProbe<Object> probe = TestProbe.create(system);
    system.receptionist().tell(Receptionist.register(KEY, system, probe.getRef().narrow()));
    system.receptionist().tell(Receptionist.find(KEY, probe.getRef().narrow()));
    system.receptionist().tell(Receptionist.deregister(KEY, system, probe.getRef().narrow()));
    var added = probe.expectMessageClass(Receptionist.Registered.class);
    var listing = probe.expectMessageClass(Receptionist.Listing.class);
    var removed = probe.expectMessageClass(Receptionist.Deregistered.class);
    assertThat(List.of(added.getKey(), listing.getKey(), removed.getKey())).containsOnly(KEY);
    assertThat(added.isForKey(KEY) && listing.isForKey(KEY) && removed.isForKey(KEY)).isTrue();
    assertThat(added.isForKey(other) || listing.isForKey(other) || removed.isForKey(other))
        .isFalse();
    assertThat(List.of(added.getServiceInstance(KEY), removed.getServiceInstance(KEY)))
        .containsOnly(system);
    assertThatThrownBy(() -> added.getServiceInstance(other)).hasMessageContaining("not for");
    assertThatThrownBy(() -> removed.getServiceInstance(other)).hasMessageContaining("not for");
  }
}

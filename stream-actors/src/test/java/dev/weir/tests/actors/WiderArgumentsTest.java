package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.OverflowStrategy;
import dev.weir.actors.Behaviors;
import dev.weir.actors.Receive;
import dev.weir.actors.Receptionist;
import dev.weir.actors.ServiceKey;
import dev.weir.actors.stream.ActorSource;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.function.Function;
import dev.weir.function.Predicate;
import dev.weir.runtime.ActorRef;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Functions and refs that take more, or give less, than is asked for. These must compile. */
class WiderArgumentsTest extends ActorTest {
  @Test
  void aHandlerMayTakeASupertypeAndReturnAKindOfBehavior() {
    Receive<String> last = Behaviors.receive(String.class).build();
    Function<Object, Receive<String>> handler =
        message -> {
          events.add(message);
          return last;
        };
    List.of("first", "second").forEach(spawn(Behaviors.receiveMessage(handler))::tell);
    assertThat(events()).containsExactly("first");
    assertThat(deadMessages()).containsExactly("second");
  }

  @Test
  void aRefForAnyMessageServesAndIsAnswered() {
    ServiceKey<String> key = ServiceKey.create(String.class, "texts");
    TestProbe<Object> probe = TestProbe.create(system);
    system.receptionist().tell(Receptionist.register(key, probe.ref()));
    system.receptionist().tell(Receptionist.find(key, probe.ref()));
    for (ActorRef<String> service :
        probe.expectMessageClass(Receptionist.Listing.class).getServiceInstances(key)) {
      service.tell("found");
    }
    probe.expectMessage("found");
  }

  @Test
  void aSourcesMatchersMayServeManyTypes() {
    Predicate<Object> isEnd = "end"::equals;
    Function<Object, Optional<Throwable>> neverFails = message -> Optional.empty();
    var run =
        ActorSource.<String>actorRef(isEnd, neverFails, 1, OverflowStrategy.fail())
            .toMat(Sink.<String>seq(), Keep.both())
            .run(system);
    List.of("a", "end").forEach(run.first()::tell);
    assertThat(simulation.await(run.second())).containsExactly("a");
  }
}

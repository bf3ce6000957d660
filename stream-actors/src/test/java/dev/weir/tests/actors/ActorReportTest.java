package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.OverflowStrategy;
import dev.weir.actors.stream.ActorFlow;
import dev.weir.actors.stream.ActorSink;
import dev.weir.actors.stream.ActorSource;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.runtime.ActorRef;
import dev.weir.snapshot.Fill;
import dev.weir.snapshot.Snapshot;
import dev.weir.snapshot.StageSnapshot;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What the stages that talk to actors show in a snapshot. */
class ActorReportTest extends ActorTest {
  private Snapshot snapshot() {
    simulation.runUntilIdle();
    return simulation.await(system.snapshot());
  }

  private StageSnapshot stage(String name) {
    return snapshot().streams().get(0).stages().stream()
        .filter(stage -> stage.operator().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aSourceWaitsForAMessageOrShowsItsBuffer() {
    ActorRef<String> ref =
        ActorSource.<String>actorRef(
                "end"::equals, message -> Optional.empty(), 4, OverflowStrategy.fail())
            .to(Sink.never())
            .run(system);
    assertThat(stage("actorRefSource").waitsFor()).contains("a message to its ActorRef");
    assertThat(snapshot().streams().get(0).name()).as("only the user names a stream").isEmpty();

    ref.tell("a");
    ref.tell("b");
    assertThat(stage("actorRefSource").buffer()).contains(new Fill(2, 4));
    assertThat(stage("actorRefSource").waitsFor()).isEmpty();

    ref.tell("end");
    assertThat(stage("actorRefSource").note()).contains("completes when its buffer is empty");
  }

  @Test
  void aSinkNamesTheActorThatOwesAnAcknowledgement() {
    TestProbe<Object> actor = TestProbe.create(system);
    Source.<String>never()
        .runWith(
            ActorSink.<String, Object, String>actorRefWithBackpressure(
                actor.ref(), (ackTo, element) -> element, ackTo -> "init", "done", cause -> cause),
            system);
    assertThat(snapshot().explain())
        .contains("waits for an acknowledgement from " + actor.ref().path());

    actor.expectMessage("init");
    actor.getLastSender().tell("ack");
    assertThat(stage("actorRefSink").waitsFor()).isEmpty();
  }

  @Test
  void anAskShowsItsOpenQuestionsAndItsActor() {
    TestProbe<ActorRef<String>> actor = TestProbe.create(system);
    Source.range(1, 5)
        .via(
            ActorFlow.<Integer, ActorRef<String>, String>ask(
                actor.ref(), SECOND, (n, replyTo) -> replyTo))
        .runWith(Sink.ignore(), system);

    assertThat(snapshot().explain()).contains("2 pending futures");
    assertThat(stage("ask").note()).contains("watches " + actor.ref().path());
  }
}

package dev.weir.tests.stage;

import static dev.weir.tests.stage.Stages.stage;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Terminated;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.stage.Stages.Pass;
import dev.weir.tests.support.StreamTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class StageActorTest extends StreamTest {
  private final List<Object> received = new ArrayList<>();

  private record Running(ActorRef<Object> ref, TestSink.Probe<Integer> sink) {}

  private record Watch(ActorRef<?> ref) {}

  private record Unwatch(ActorRef<?> ref) {}

  private Running start(String name) {
    CompletableFuture<ActorRef<Object>> ref = new CompletableFuture<>();
    var sink =
        probe(
            Source.<Integer>never()
                .via(
                    stage(
                        shape ->
                            new Pass(shape) {
                              @Override
                              public String stageActorName() {
                                return name;
                              }

                              @Override
                              public void preStart() {
                                ref.complete(getStageActor(this::receive).ref());
                              }

                              private void receive(ActorRef<?> sender, Object message) {
                                if (message instanceof Integer number) {
                                  emit(out, number);
                                } else if (message instanceof Watch watch) {
                                  stageActor().watch(watch.ref());
                                } else if (message instanceof Unwatch unwatch) {
                                  stageActor().unwatch(unwatch.ref());
                                } else if (message.equals("rebind")) {
                                  received.add(
                                      getStageActor((from, next) -> received.add("second " + next))
                                          .ref());
                                } else {
                                  received.add(Arrays.asList(sender, message));
                                }
                              }
                            })));
    return new Running(await(ref), sink);
  }

  @Test
  void messagesRunInsideTheStageAndCarryTheirSender() {
    Running counter = start("counter");
    ActorRef<Object> sender = start("").ref();
    counter.ref().tell(1);
    counter.ref().tell("hello", sender);
    counter.ref().tell(2, ActorRef.noSender());
    counter.sink().request(2).expectNext(1, 2);
    assertThat(received).containsExactly(List.of(sender, "hello"));
    assertThat(counter.ref().path()).hasToString("weir://simulation/stages/counter");
  }

  @Test
  void aSecondCallRebindsTheSameRef() {
    ActorRef<Object> ref = start("").ref();
    ref.tell("rebind");
    ref.tell("hello");
    simulation.runUntilIdle();
    assertThat(received).containsExactly(ref, "second hello");
  }

  @Test
  void theActorEndsWithItsStageAndItsWatchersAreTold() {
    Running watched = start("same");
    ActorRef<Object> watcher = start("").ref();
    ActorRef<Object> changedItsMind = start("").ref();
    watcher.tell(new Watch(watched.ref()));
    changedItsMind.tell(new Watch(watched.ref()));
    changedItsMind.tell(new Unwatch(watched.ref()));
    simulation.runUntilIdle();
    watched.sink().cancel();
    simulation.runUntilIdle();
    watched.ref().tell("too late");
    watcher.tell(new Watch(watched.ref()));
    simulation.runUntilIdle();

    var notice = List.of(watched.ref(), new Terminated(watched.ref()));
    assertThat(received).containsExactly(notice, notice);
    assertThat(discarded).containsExactly("too late");
    ActorRef<Object> successor = start("same").ref();
    assertThat(successor.path()).isEqualTo(watched.ref().path());
    assertThat(successor).isNotEqualTo(watched.ref());
  }
}

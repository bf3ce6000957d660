package dev.weir.tests.actors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.Behavior;
import dev.weir.actors.BehaviorInterceptor;
import dev.weir.actors.Behaviors;
import dev.weir.actors.LogOptions;
import dev.weir.actors.SupervisorStrategy;
import dev.weir.actors.TypedActorContext;
import dev.weir.actors.testkit.TestInbox;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.PoisonPill;
import dev.weir.runtime.Signal;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InterceptorTest extends ActorTest {
  private final class Noting extends BehaviorInterceptor<Job, Job> {
    Noting() {
      super(Job.class);
    }

    @Override
    public Behavior<Job> aroundStart(TypedActorContext<Job> context, PreStartTarget<Job> target) {
      events.add("start");
      return target.start(context);
    }

    @Override
    public Behavior<Job> aroundReceive(
        TypedActorContext<Job> context, Job job, ReceiveTarget<Job> target) {
      events.add("before");
      Behavior<Job> next = target.apply(context, job);
      events.add("after");
      return next;
    }

    @Override
    public Behavior<Job> aroundSignal(
        TypedActorContext<Job> context, Signal signal, SignalTarget<Job> target) {
      events.add("signal");
      return target.apply(context, signal);
    }
  }

  @Test
  void aSupervisorInsideKeepsTheInterceptorAndOneOutsideRenewsIt() {
    Behavior<Job> inner =
        Behaviors.supervise(worker("actor"))
            .onFailure(IOException.class, SupervisorStrategy.restart());
    ActorRef<Job> actor =
        spawn(
            Behaviors.supervise(Behaviors.intercept(Noting::new, inner))
                .onFailure(SupervisorStrategy.restart()));
    List.of(failWith(new IOException()), note(1), failWith(boom)).forEach(actor::tell);
    assertThat(events())
        .containsExactly(
            "start",
            "before",
            "signal",
            "actor PreRestart",
            "before",
            1,
            "after",
            "before",
            "signal",
            "actor PreRestart",
            "start");
  }

  private Behavior<Integer> monitoredAnew(ActorRef<Integer> monitor) {
    return Behaviors.monitor(
        Integer.class, monitor, Behaviors.receiveMessage(n -> monitoredAnew(monitor)));
  }

  @Test
  void aMonitorOnEveryStateSeesEachMessageOnce() {
    TestInbox<Integer> monitor = TestInbox.create();
    List<Integer> messages = IntStream.range(0, 20_000).boxed().toList();
    messages.forEach(spawn(monitoredAnew(monitor.getRef()))::tell);
    simulation.runUntilIdle();
    assertThat(monitor.getAllReceived()).isEqualTo(messages);
  }

  @Test
  void stashedAndTimedMessagesAreNotTransformedAgain() {
    Behavior<Integer> inner =
        Behaviors.withTimers(
            timers ->
                Behaviors.withStash(
                    9,
                    stash -> {
                      timers.startSingleTimer(0, SECOND);
                      return Behaviors.receiveMessage(
                          n -> {
                            if (n == 0) {
                              return stash.unstashAll(
                                  Behaviors.receiveMessageWithSame(events::add));
                            }
                            stash.stash(n);
                            return Behaviors.same();
                          });
                    }));
    ActorRef<String> actor =
        spawn(
            Behaviors.transformMessages(
                String.class, inner, text -> Optional.of(text.length()).filter(n -> n > 0)));
    List.of("one", "", "three").forEach(actor::tell);
    simulation.advance(SECOND);
    assertThat(events).containsExactly(3, 5);
    assertThat(deadMessages()).containsExactly("");
  }

  @Test
  void messagesAndSignalsAreLogged() {
    LogOptions options = LogOptions.create().withLevel(Level.INFO);
    ActorRef<String> actor = spawn(Behaviors.logMessages(options, Behaviors.<String>ignore()));
    actor.tell("it's {0}");
    PoisonPill.sendTo(actor);
    simulation.runUntilIdle();
    assertThat(log.messages())
        .containsExactly(
            actor.path() + " received message it's {0}",
            actor.path() + " received signal PostStop");
  }
}

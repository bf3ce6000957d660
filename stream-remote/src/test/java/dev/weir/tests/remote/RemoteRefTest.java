package dev.weir.tests.remote;

import static dev.weir.tests.remote.Echo.seenFrom;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.ByteString;
import dev.weir.Done;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.AskPattern;
import dev.weir.actors.Behaviors;
import dev.weir.actors.EventStream;
import dev.weir.actors.StatusReply;
import dev.weir.actors.testkit.LoggingTestKit;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.remote.Codecs;
import dev.weir.remote.MemberEvent;
import dev.weir.remote.Node;
import dev.weir.remote.NodeSettings;
import dev.weir.remote.SimulatedNetwork;
import dev.weir.remote.Undelivered;
import dev.weir.remote.Undelivered.Cause;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.DeadLetter.Reason;
import dev.weir.runtime.PoisonPill;
import dev.weir.testkit.Simulation;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RemoteRefTest {
  private record Unknown() {}

  private record Broken() {}

  private record OnlyOnA() {}

  private final Simulation simulation = Simulation.create(1);
  private final SimulatedNetwork network = SimulatedNetwork.create(simulation);
  private final Node a =
      network.join(
          "same-name",
          Echo.CODECS
              .with("only-on-a", OnlyOnA.class, (v, out) -> {}, in -> new OnlyOnA())
              .with(
                  "broken",
                  Broken.class,
                  (v, out) -> {
                    throw new IOException("no");
                  },
                  in -> new Broken()));
  private final Node b = network.join("same-name", Echo.CODECS);
  private final Node c = network.join("c", Echo.CODECS);
  private final TestProbe<Object> onA = TestProbe.create(a.system());
  private final TestProbe<Object> onB = TestProbe.create(b.system());
  private final ActorRef<Object> toB = seenFrom(a, b, onB.ref());

  @BeforeEach
  void meet() {
    List.of(a, b, c).forEach(node -> simulation.await(node.awaitMembers(3, ofSeconds(5))));
  }

  @AfterEach
  void end() {
    simulation.close();
  }

  private Object echoed(ActorRef<Echo> echo, Object payload) {
    return simulation.await(
        AskPattern.<Echo, Object>ask(
            echo, replyTo -> new Echo(payload, replyTo), ofSeconds(5), a.system().scheduler()));
  }

  private <E> TestProbe<E> subscribe(Node node, Class<E> type) {
    TestProbe<E> probe = TestProbe.create(node.system());
    node.system().eventStream().tell(new EventStream.Subscribe<>(type, probe.ref()));
    simulation.runUntilIdle();
    return probe;
  }

  @Test
  void builtInTypesComeBackEqual() {
    ActorRef<Echo> echo = seenFrom(a, b, Echo.spawn(b));
    for (Object value :
        List.of(
            "",
            "grüß 😀",
            -1,
            Long.MIN_VALUE,
            -0.0,
            true,
            new byte[] {1, 2},
            ByteString.fromString("x"),
            Done.getInstance(),
            StatusReply.success(StatusReply.ack()),
            StatusReply.error("no"))) {
      assertThat(echoed(echo, value)).isEqualTo(value);
    }
    assertThat(echoed(echo, StatusReply.error(new IOException("disk"))))
        .isEqualTo(StatusReply.error("java.io.IOException: disk"));
    assertThat(echoed(echo, onA.ref())).isSameAs(onA.ref());
  }

  @Test
  void aRefIsTheSameOnEveryNodeAndDiffersFromItsNamesakes() {
    ActorRef<Object> viaA = seenFrom(c, a, toB);
    assertThat(List.of(toB, viaA))
        .allSatisfy(
            proxy -> {
              assertThat(proxy).isEqualTo(onB.ref()).hasSameHashCodeAs(onB.ref());
              assertThat(proxy.compareTo(onB.ref())).isZero();
              assertThat(proxy.isLocal()).isFalse();
            });
    assertThat(seenFrom(b, c, viaA)).isSameAs(onB.ref());
    ActorRef<?> namesake = seenFrom(a, b, b.system());
    assertThat(namesake.toString()).isEqualTo(a.system().toString());
    assertThat(namesake.equals(a.system())).isFalse();
  }

  @Test
  void theSenderSurvivesAForwardToAThirdNode() {
    ActorRef<Object> onward = seenFrom(c, b, onB.ref());
    ActorRef<Object> forwarder =
        c.system()
            .systemActorOf(
                Behaviors.receive(
                    (context, message) -> {
                      onward.forward(message, context);
                      return Behaviors.same();
                    }));
    seenFrom(a, c, forwarder).tell("hello", onA.ref());
    onB.expectMessage("hello");
    onB.getLastSender().tell("back");
    onA.expectMessage("back");
  }

  @Test
  void orderHoldsPastTheCreditWindow() {
    List<Object> sent =
        IntStream.range(0, 6000).<Object>mapToObj(i -> i + "x".repeat(1000)).toList();
    sent.forEach(toB::tell);
    assertThat(onB.receiveSeveralMessages(sent.size())).isEqualTo(sent);
  }

  @Test
  void whatCannotBeSentIsADeadLetterWithItsCause() {
    TestProbe<Undelivered> causes = subscribe(a, Undelivered.class);
    TestProbe<DeadLetter> letters = subscribe(a, DeadLetter.class);
    Object deep = "core";
    for (int i = 0; i < 100; i++) {
      deep = StatusReply.success(deep);
    }
    record Case(Object message, Cause cause, Reason reason) {}
    for (Case expected :
        List.of(
            new Case(new Unknown(), Cause.NO_CODEC, Reason.UNHANDLED),
            new Case(new Echo(new Unknown(), toB), Cause.NO_CODEC, Reason.UNHANDLED),
            new Case(new Broken(), Cause.CODEC_FAILED, Reason.UNHANDLED),
            new Case("half \ud83d", Cause.CODEC_FAILED, Reason.UNHANDLED),
            new Case(new byte[1 << 20], Cause.TOO_LARGE, Reason.OVERFLOW),
            new Case(deep, Cause.TOO_LARGE, Reason.OVERFLOW))) {
      toB.tell(expected.message(), onA.ref());
      letters.expectMessage(new DeadLetter(expected.message(), onA.ref(), toB, expected.reason()));
      assertThat(causes.receiveMessage().cause()).isEqualTo(expected.cause());
    }
    toB.tell(new byte[(1 << 20) - 100]);
    assertThat(onB.expectMessageClass(byte[].class)).hasSize((1 << 20) - 100);
  }

  @Test
  void anAskThatCannotBeSentFailsAtOnce() {
    ActorRef<Echo> echo = seenFrom(a, b, Echo.spawn(b));
    var before = simulation.elapsed();
    assertThatThrownBy(() -> echoed(echo, new Unknown()))
        .hasCauseInstanceOf(TimeoutException.class)
        .hasMessageContaining("no codec is registered for " + Unknown.class.getName());
    assertThat(simulation.elapsed()).isEqualTo(before);
  }

  @Test
  void aSilentNodeFillsOnlyItsOwnQueueAndWhatWaitedBecomesDeadLetters() {
    TestProbe<Undelivered> causes = subscribe(a, Undelivered.class);
    TestProbe<DeadLetter> letters = subscribe(a, DeadLetter.class);
    network.partition(b);
    byte[] large = new byte[1_000_000];
    for (int i = 0; i < 20; i++) {
      toB.tell(large);
      simulation.runUntilIdle();
    }
    // Three fill the window, and sixteen the queue.
    assertThat(causes.receiveMessage().cause()).isEqualTo(Cause.QUEUE_FULL);
    assertThat(echoed(seenFrom(a, c, Echo.spawn(c)), "alive")).isEqualTo("alive");
    simulation.advance(ofSeconds(11));
    toB.tell("late");
    assertThat(causes.receiveSeveralMessages(17)).allMatch(lost -> lost.cause() == Cause.NODE_LEFT);
    assertThat(letters.receiveSeveralMessages(18).get(17).message()).isEqualTo("late");
  }

  @Test
  void aMessageThatTheReceiverCannotReadGetsOneLineAndHarmsNoOther() {
    LoggingTestKit.warn("no codec is registered under the name 'only-on-a'")
        .expect(
            b.system(),
            () -> {
              List.of(1, new OnlyOnA(), new OnlyOnA(), 2).forEach(toB::tell);
              return assertThat(onB.receiveSeveralMessages(2)).containsExactly(1, 2);
            });
  }

  @Test
  void aMessageForAStoppedActorIsADeadLetterOnItsNode() {
    TestProbe<DeadLetter> letters = subscribe(b, DeadLetter.class);
    PoisonPill.sendTo(toB);
    onA.expectTerminated(toB);
    toB.tell("late");
    assertThat(letters.receiveMessage().message()).isEqualTo("late");
  }

  @Test
  void leavingDeliversWhatWaitsAndThenTellsTheOthers() {
    TestProbe<MemberEvent> events = TestProbe.create(b.system());
    b.subscribe(events.ref());
    assertThat(events.receiveSeveralMessages(2))
        .containsExactlyInAnyOrder(
            new MemberEvent.Joined(a.self()), new MemberEvent.Joined(c.self()));
    toB.tell("last");
    a.system().terminate();
    onB.expectMessage("last");
    events.expectMessage(new MemberEvent.Left(a.self()));
    events.expectNoMessage(ofSeconds(30));
    assertThat(b.members()).containsExactly(b.self(), c.self());
    assertThatThrownBy(() -> simulation.await(b.awaitMembers(3, ofSeconds(1))))
        .hasMessageContaining("for 3 members, but there are only [same-name@");
  }

  @Test
  void whatIsToldDuringTheGoodbyeIsADeadLetter() {
    TestProbe<DeadLetter> letters = subscribe(a, DeadLetter.class);
    a.leave();
    simulation.runUntilIdle();
    toB.tell("too late");
    letters.expectMessage(new DeadLetter("too late", null, toB, Reason.NO_RECIPIENT));
  }

  @Test
  void aCodecMayGainALastField() {
    record Order(String item, int count) {}
    Codecs old =
        Codecs.builtIn()
            .with(
                "order",
                Order.class,
                (o, out) -> out.writeString(o.item()),
                in -> new Order(in.readString(), 1));
    Codecs current =
        Codecs.builtIn()
            .with(
                "order",
                Order.class,
                (o, out) -> {
                  out.writeString(o.item());
                  out.writeInt(o.count());
                },
                in -> new Order(in.readString(), in.hasMore() ? in.readInt() : -1));
    Node first = network.join("old", old);
    Node second = network.join("new", current);
    simulation.advance(ofSeconds(1));
    TestProbe<Order> onFirst = TestProbe.create(first.system());
    TestProbe<Order> onSecond = TestProbe.create(second.system());
    seenFrom(first, second, onSecond.ref()).tell(new Order("tea", 5));
    seenFrom(second, first, onFirst.ref()).tell(new Order("tea", 5));
    onSecond.expectMessage(new Order("tea", -1));
    onFirst.expectMessage(new Order("tea", 1));
  }

  @Test
  void badArgumentsAreRefusedWithTheirCause() {
    NodeSettings settings = NodeSettings.create("test");
    for (String address : List.of("", "host", "host:", ":1", "host:65536", "::1:80", "a b:1")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> settings.withAddress(address))
          .withMessageContaining("'" + address + "'");
    }
    for (String text : List.of("", "weir://a/user", "weir://a//b#1-1-1", "weir://a/b#1-1-x")) {
      assertThatIllegalArgumentException().isThrownBy(() -> a.resolve(text));
    }
    for (String name : List.of("", "weir.string", "two words", "echo")) {
      assertThatIllegalArgumentException()
          .isThrownBy(
              () -> Echo.CODECS.with(name, Unknown.class, (v, out) -> {}, in -> new Unknown()))
          .withMessageContaining("'" + name + "'");
    }
    ActorSystem<?> joined = a.system();
    assertThatIllegalStateException().isThrownBy(() -> network.join(joined, settings));
  }
}

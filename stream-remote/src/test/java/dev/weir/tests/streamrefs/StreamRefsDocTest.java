package dev.weir.tests.streamrefs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.AskPattern;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.hubs.MergeHub;
import dev.weir.remote.Codecs;
import dev.weir.remote.Node;
import dev.weir.remote.SimulatedNetwork;
import dev.weir.remote.SinkRef;
import dev.weir.remote.SourceRef;
import dev.weir.remote.StreamRefs;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSource;
import dev.weir.runtime.ActorRef;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The code of docs/stream-refs.md. */
class StreamRefsDocTest {
  record Read(long from, ActorRef<SourceRef<String>> replyTo) {}

  static final Codecs CODECS =
      Codecs.builtIn()
          .with(
              "read",
              Read.class,
              (read, out) -> {
                out.writeLong(read.from());
                out.writeRef(read.replyTo());
              },
              in -> new Read(in.readLong(), in.readRef()));

  static Behavior<Read> producer(Source<String, ?> lines) {
    return Behaviors.receive(
        (context, read) -> {
          SourceRef<String> ref =
              lines.drop(read.from()).runWith(StreamRefs.sourceRef(), context.getSystem());
          read.replyTo().tell(ref);
          return Behaviors.same();
        });
  }

  static Source<String, ?> read(ActorRef<Read> producer, long from, ActorSystem<?> system) {
    CompletionStage<SourceRef<String>> ref =
        AskPattern.ask(
            producer,
            replyTo -> new Read(from, replyTo),
            Duration.ofSeconds(3),
            system.scheduler());
    return Source.completionStage(ref).flatMapConcat(SourceRef::getSource);
  }

  static void collect(
      List<ActorRef<Read>> producers, Sink<String, ?> consumer, ActorSystem<?> system) {
    Sink<String, NotUsed> hub = MergeHub.of(String.class).to(consumer).run(system);
    RestartSettings backoff =
        RestartSettings.create(Duration.ofMillis(100), Duration.ofSeconds(5), 0.2);
    for (ActorRef<Read> producer : producers) {
      AtomicLong received = new AtomicLong();
      RestartSource.onFailuresWithBackoff(backoff, () -> read(producer, received.get(), system))
          .wireTap(line -> received.incrementAndGet())
          .runWith(hub, system);
    }
  }

  private static List<String> linesOf(String name) {
    return IntStream.range(0, 100).mapToObj(n -> name + " " + n).toList();
  }

  @Test
  void aHubGetsEveryLineOfEveryNodeOnceWhateverTheNetworkDoes() {
    AtomicInteger resumed = new AtomicInteger();
    try (LoggedFailures quiet = new LoggedFailures()) {
      Simulation.explore(100, simulation -> collectThroughPartitions(simulation, resumed));
      assertThat(quiet.failures).isNotEmpty();
    }
    assertThat(resumed).as("streams that went on from the middle").hasPositiveValue();
  }

  private static void collectThroughPartitions(Simulation simulation, AtomicInteger resumed) {
    SimulatedNetwork network = SimulatedNetwork.create(simulation);
    Node collector = network.join("collector", CODECS);
    List<String> names = List.of("north", "south");
    List<ActorRef<Read>> producers = new ArrayList<>();
    for (String name : names) {
      Node node = network.join(name, CODECS);
      // Ten lines a second, also while it skips those that have arrived.
      var lines = Source.from(linesOf(name)).throttle(1, Duration.ofMillis(100));
      var actor = node.system().systemActorOf(producer(lines));
      Behavior<Read> counting =
          Behaviors.receiveMessageWithSame(
              read -> {
                resumed.addAndGet(Long.signum(read.from()));
                actor.tell(read);
              });
      producers.add(collector.resolve(node.toText(node.system().systemActorOf(counting))));
    }
    List<String> all = new ArrayList<>();
    collect(producers, Sink.foreach(all::add), collector.system());
    network.disturb(Duration.ofSeconds(40));
    simulation.advance(Duration.ofSeconds(40));

    for (String name : names) {
      assertThat(all).filteredOn(line -> line.startsWith(name)).isEqualTo(linesOf(name));
    }
  }

  @Test
  void aSinkRefTellsItsSenderThatAllHasArrived() {
    try (Simulation simulation = Simulation.create(1)) {
      Nodes nodes = new Nodes(simulation);
      List<String> stored = new ArrayList<>();
      Sink<String, ?> store = Sink.foreach(stored::add);
      var system = nodes.on("a");
      var otherSystem = nodes.on("b");

      SinkRef<String> ref = StreamRefs.<String>sinkRef().to(store).run(system);

      ref = nodes.pass(ref, "a", "b");

      CompletionStage<Done> arrived =
          Source.items("one", "two").runWith(ref.getConfirmedSink(), otherSystem);

      simulation.await(arrived);
      assertThat(stored).containsExactly("one", "two");
    }
  }
}

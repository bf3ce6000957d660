package dev.weir.tests.streamrefs;

import static dev.weir.remote.StreamRefAttributes.bufferCapacity;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.graph.ActorAttributes;
import dev.weir.remote.Node;
import dev.weir.remote.NodeSettings;
import dev.weir.remote.RemoteStreamRefActorTerminatedException;
import dev.weir.remote.SourceRef;
import dev.weir.remote.StreamRefs;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.CallingThreadDispatcher;
import dev.weir.testkit.TestSink;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

/** What a simulation cannot show: real threads, and real sockets on loopback. */
class ThreadsTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @Test
  void overSocketsAStreamIsWholeAndFailsWhenItsNodeLeaves() throws Exception {
    BlockingQueue<SourceRef<Integer>> refs = new LinkedBlockingQueue<>();
    NodeSettings settings = NodeSettings.create("threads").withFailureTimeout(PATIENCE);
    try (LoggedFailures quiet = new LoggedFailures();
        ActorSystem<Object> a = ActorSystem.create(Behaviors.empty(), "a");
        ActorSystem<SourceRef<Integer>> b =
            ActorSystem.create(Behaviors.receiveMessageWithSame(refs::add), "b");
        Node first = Node.join(a, settings);
        Node second = Node.join(b, settings.withSeeds(first.self().address()))) {
      first.awaitMembers(2, PATIENCE).toCompletableFuture().get();
      var inbox = first.resolve(second.toText(b));

      List<Integer> numbers = SimulatedTest.numbers(200_000);
      inbox.tell(Source.from(numbers).runWith(StreamRefs.sourceRef(), a));
      var all = refs.poll(1, MINUTES).getSource().runWith(Sink.seq(), b);
      assertThat(all.toCompletableFuture().get(1, MINUTES).equals(numbers)).isTrue();
      assertThat(quiet.failures).isEmpty();

      inbox.tell(Source.single(1).concat(Source.never()).runWith(StreamRefs.sourceRef(), a));
      var sink = refs.poll(1, MINUTES).getSource().runWith(TestSink.create(), b);
      sink.request(2).expectNextWithin(PATIENCE, 1);
      first.leave();
      Throwable failure = sink.within(PATIENCE, sink::expectError);
      assertThat(failure).isInstanceOf(RemoteStreamRefActorTerminatedException.class);
    }
  }

  @Test
  void anElementLeavesEvenIfUpstreamThenBlocksItsThread() throws Exception {
    Semaphore seen = new Semaphore(1);
    try (Materializer materializer = Materializer.create()) {
      SourceRef<Integer> ref =
          Source.range(1, 20)
              .map(
                  n -> {
                    assertThat(seen.tryAcquire(1, MINUTES)).isTrue();
                    return n;
                  })
              .toMat(StreamRefs.sourceRef(), (left, right) -> right)
              .addAttributes(ActorAttributes.blockingDispatcher())
              .run(materializer);
      var last = ref.getSource().wireTap(n -> seen.release()).runWith(Sink.last(), materializer);
      assertThat(last.toCompletableFuture().get(2, MINUTES)).isEqualTo(20);
    }
  }

  @Test
  void aLocalRefWorksOnTheCallingThread() {
    try (Materializer inline =
        Materializer.builder().dispatcher(CallingThreadDispatcher.instance()).build()) {
      SourceRef<Integer> ref = Source.range(1, 1000).runWith(StreamRefs.sourceRef(), inline);
      var source = ref.getSource().addAttributes(bufferCapacity(3));
      assertThat(source.runWith(Sink.fold(0, Integer::sum), inline)).isCompletedWithValue(500_500);
    }
  }
}

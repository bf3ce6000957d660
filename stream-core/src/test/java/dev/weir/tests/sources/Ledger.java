package dev.weir.tests.sources;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.stage.Materializer;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** The accounting of a source that is fed from outside. */
final class Ledger {
  /** Travels on in a delivered element's place, where it may yet be discarded. */
  private static final Integer COUNTED = -1;

  final List<Integer> accepted = new ArrayList<>();
  private final List<Integer> delivered = new ArrayList<>();

  int deliver(int element) {
    delivered.add(element);
    return COUNTED;
  }

  /** Mixes feeding with demand and, now and then, cancellation, failure or shutdown. */
  void play(
      Simulation simulation,
      Materializer materializer,
      TestSink.Probe<Integer> sink,
      Consumer<Integer> feed) {
    RandomGenerator random = simulation.random();
    for (int move = 0, moves = random.nextInt(60); move < moves; move++) {
      int choice = random.nextInt(100);
      if (choice < 55) {
        feed.accept(move);
      } else if (choice < 75) {
        simulation.runUntilIdle();
      } else if (choice < 97) {
        sink.request(1 + random.nextInt(3));
      } else if (choice == 97) {
        sink.cancel();
      } else if (choice == 98) {
        sink.cancel(new IllegalStateException("planned cancellation"));
      } else {
        materializer.shutdown();
      }
    }
  }

  /** Lets the stream end, and checks that each element went one way, once. */
  void settle(Materializer materializer, TestSink.Probe<Integer> sink, List<Object> discarded) {
    sink.request(Long.MAX_VALUE);
    StreamTestKit.assertAllStagesStopped(materializer);
    assertThat(delivered).isSorted();
    assertThat(
            Stream.<Object>concat(delivered.stream(), discarded.stream())
                .filter(each -> !COUNTED.equals(each)))
        .containsExactlyInAnyOrderElementsOf(accepted);
  }
}

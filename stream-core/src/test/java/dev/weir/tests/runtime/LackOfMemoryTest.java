package dev.weir.tests.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.DelayOverflowStrategy;
import dev.weir.OverflowStrategy;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.SharedKillSwitch;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.ChildJvm;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The heap runs full, in a JVM of its own. Streams may fail of that, but nothing may hang. */
class LackOfMemoryTest {
  private static final int EPISODES = 3;

  private static volatile Object[] hoard;

  private static String run(Class<?> main, String collector) throws Exception {
    return ChildJvm.run(
        main,
        List.of("-Xmx40m", collector, "-XX:-ExitOnOutOfMemoryError", "-XX:ActiveProcessorCount=2"));
  }

  private static OutOfMemoryError fillTheHeap() {
    OutOfMemoryError last = null;
    for (int size = 1 << 16; size > 0; size /= 16) {
      try {
        while (true) {
          Object[] link = new Object[size];
          link[0] = hoard;
          hoard = link;
        }
      } catch (OutOfMemoryError full) {
        last = full;
      }
    }
    return last;
  }

  /** What it failed with, or null. Throws if it hangs. */
  private static Throwable ending(CompletionStage<?> run) throws Exception {
    return run.handle((value, failure) -> failure).toCompletableFuture().get(60, TimeUnit.SECONDS);
  }

  /** Two streams meet on two workers, after a timer. */
  private static void checkTheRuntime() throws Exception {
    java.util.concurrent.CyclicBarrier both = new java.util.concurrent.CyclicBarrier(2);
    Source<Integer, ?> meeting =
        Source.single(1).initialDelay(Duration.ofMillis(1)).map(n -> both.await());
    List<CompletionStage<?>> runs =
        List.of(meeting.runWith(Sink.head()), meeting.runWith(Sink.head()));
    for (CompletionStage<?> run : runs) {
      run.toCompletableFuture().get(60, TimeUnit.SECONDS);
    }
  }

  private static void beQuiet() throws Exception {
    java.util.logging.LogManager.getLogManager().reset();
    ending(Source.range(1, 3).map(n -> n / 0).runWith(Sink.ignore()));
    checkTheRuntime();
  }

  static final class FilledFromOutside {
    private static List<Source<?, ?>> busyStreams() {
      Source<Integer, ?> numbers = Source.repeat(1_000).map(n -> n + 1);
      return List.of(
          numbers.async().map(n -> n + 1).async(),
          numbers.grouped(3).throttle(1, Duration.ofMillis(1)),
          Source.tick(Duration.ZERO, Duration.ofMillis(1), "tick").async(),
          numbers.mapBlocking(2, n -> n + 1),
          numbers.mapAsync(2, n -> Source.single(n).runWith(Sink.head())),
          numbers.flatMapMerge(2, n -> Source.range(1, 3).async()),
          numbers
              .groupedWithin(10, Duration.ofMillis(1))
              .delay(Duration.ofMillis(1), DelayOverflowStrategy.backpressure()));
    }

    public static void main(String[] arguments) throws Exception {
      beQuiet();
      int ended = 0;
      for (int episode = 0; episode <= EPISODES; episode++) {
        SharedKillSwitch stop = KillSwitches.shared("stop");
        List<CompletionStage<?>> runs = new ArrayList<>();
        for (Source<?, ?> stream : busyStreams()) {
          runs.add(stream.map(element -> "").via(stop.flow()).runWith(Sink.ignore()));
        }
        Thread.sleep(200);
        if (episode > 0) { // A class that first loads without memory is broken for good.
          var unused = fillTheHeap();
          Thread.sleep(200);
          hoard = null;
        }
        checkTheRuntime();
        stop.shutdown();
        for (CompletionStage<?> run : runs) {
          var unused = ending(run);
          ended++;
        }
      }
      System.out.println(ended + " ended");
    }
  }

  static final class FilledByAStream {
    /** A future that the application keeps must not keep the stream. */
    static final List<CompletionStage<?>> KEPT = new ArrayList<>();

    public static void main(String[] arguments) throws Exception {
      beQuiet();
      Source<long[], ?> endless = Source.repeat(8).map(long[]::new);
      List<Source<?, ?>> greedy =
          List.of(
              endless,
              endless.async(),
              endless.grouped(Integer.MAX_VALUE),
              endless
                  .async()
                  .fold(Optional.<Object>empty(), (all, next) -> Optional.of(List.of(all, next))),
              endless
                  .buffer(Integer.MAX_VALUE, OverflowStrategy.backpressure())
                  .throttle(1, Duration.ofDays(1)));
      for (Source<?, ?> stream : greedy) {
        CompletableFuture<?> run = stream.runWith(Sink.seq()).toCompletableFuture();
        KEPT.add(run);
        while (!run.isDone()) {
          LockSupport.parkNanos(10_000_000); // Unlike a join, this takes no memory.
        }
        System.out.println(ending(run).getClass().getSimpleName());
        hoard = new Object[4 << 20]; // Its memory is free again.
        hoard = null;
        checkTheRuntime();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseSerialGC", "-XX:+UseG1GC"})
  void everyStreamEndsAfterOtherCodeHasFilledTheHeap(String collector) throws Exception {
    assertThat(run(FilledFromOutside.class, collector)).endsWith("28 ended");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseSerialGC", "-XX:+UseG1GC"})
  void aStreamThatFillsTheHeapFailsAndFreesIt(String collector) throws Exception {
    assertThat(run(FilledByAStream.class, collector).lines())
        .hasSize(5)
        .isSubsetOf("OutOfMemoryError", "AbruptTerminationException");
  }
}

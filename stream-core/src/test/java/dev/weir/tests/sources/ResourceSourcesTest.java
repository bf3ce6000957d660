package dev.weir.tests.sources;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.StreamTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

final class ResourceSourcesTest extends StreamTest {
  enum Kind {
    BLOCKING,
    ASYNC
  }

  /** Gives 1 to {@link #length}, but throws in place of {@link #culprit}, once. */
  private final class Resource {
    int last;
    int closings;

    Optional<Integer> read() {
      if (++last == culprit) {
        culprit = 0;
        throw boom;
      }
      return Optional.of(last).filter(n -> n <= length);
    }

    Done close() {
      closings++;
      if (closeFailure != null) {
        throw closeFailure;
      }
      return Done.getInstance();
    }
  }

  private final List<Resource> opened = new ArrayList<>();
  private int length = 4;
  private int culprit;
  private RuntimeException openFailure;
  private RuntimeException closeFailure;

  private Resource open() {
    if (openFailure != null) {
      throw openFailure;
    }
    Resource resource = new Resource();
    opened.add(resource);
    return resource;
  }

  /** Runs {@code work} at a moment that the simulation picks. */
  private <T> CompletionStage<T> soon(java.util.function.Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, materializer.dispatcher()::dispatch);
  }

  private Source<Integer, NotUsed> source(Kind kind) {
    return kind == Kind.BLOCKING
        ? Source.unfoldResource(this::open, Resource::read, Resource::close)
        : Source.unfoldResourceAsync(
            () -> soon(this::open), each -> soon(each::read), each -> soon(each::close));
  }

  private void assertEachClosedOnce(int resources) {
    simulation.runUntilIdle();
    assertThat(opened).hasSize(resources).allMatch(resource -> resource.closings == 1);
  }

  @ParameterizedTest
  @EnumSource
  void isClosedBeforeTheStreamCompletes(Kind kind) {
    assertThat(run(source(kind))).containsExactly(1, 2, 3, 4);
    assertThat(opened.get(0).closings).isOne();
    assertEachClosedOnce(1);
  }

  @ParameterizedTest
  @EnumSource
  void supervisionAppliesToReading(Kind kind) {
    culprit = 3;
    probe(source(kind)).request(9).expectNext(1, 2).expectError(boom);
    culprit = 3;
    assertThat(run(source(kind).addAttributes(RESUME))).containsExactly(1, 2, 4);
    culprit = 3;
    assertThat(run(source(kind).addAttributes(RESTART))).containsExactly(1, 2, 1, 2, 3, 4);
    assertEachClosedOnce(4);
  }

  @ParameterizedTest
  @EnumSource
  void failingToOpenOrCloseFailsTheStreamWhateverTheDecider(Kind kind) {
    closeFailure = new IllegalStateException("close");
    assertThat(failureOf(source(kind).addAttributes(RESUME))).isSameAs(closeFailure);
    culprit = 2;
    assertThat(failureOf(source(kind).addAttributes(RESTART))).isSameAs(closeFailure);
    openFailure = new IllegalStateException("open");
    assertThat(failureOf(source(kind).addAttributes(RESTART))).isSameAs(openFailure);
    assertEachClosedOnce(2);
    assertThat(log.messages()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void failingToCloseAfterAnotherFailureIsLogged(Kind kind) {
    closeFailure = new IllegalStateException("close");
    culprit = 2;
    assertThat(failureOf(source(kind))).isSameAs(boom);
    assertEachClosedOnce(1);
    assertThat(log.failures()).containsExactly(closeFailure);
  }

  @ParameterizedTest
  @EnumSource
  void isClosedOnceOnEveryWayOut(Kind kind) {
    explore(
        150,
        simulation -> {
          opened.clear();
          length = simulation.random().nextInt(20);
          Ledger ledger = new Ledger();
          TestSink.Probe<Integer> sink = probe(source(kind).map(ledger::deliver));
          ledger.play(simulation, materializer, sink, ignored -> {});
          if (simulation.random().nextBoolean()) {
            sink.cancel();
          }
          sink.request(Long.MAX_VALUE);
          simulation.runUntilIdle();
          opened.forEach(each -> ledger.accepted.addAll(numbers(1, Math.min(each.last, length))));
          ledger.settle(materializer, sink, discarded);
          assertThat(opened).allMatch(resource -> resource.closings == 1);
        });
  }

  @Test
  void aResourceThatOpensAfterTheEndIsClosed() {
    CompletableFuture<Resource> opening = new CompletableFuture<>();
    probe(
        Source.<Integer, Resource>unfoldResourceAsync(
            () -> opening,
            each -> completedFuture(each.read()),
            each -> completedFuture(each.close())));
    simulation.runUntilIdle();
    shutDown();
    opening.complete(open());
    assertEachClosedOnce(1);
  }

  @Test
  void aJavaStreamIsClosedOnceOnEveryWayOut() {
    Source<Integer, NotUsed> source =
        Source.fromJavaStream(() -> Stream.of(1, 2, 3).onClose(open()::close));
    assertThat(run(source)).hasSize(3);
    assertThat(run(source.take(1))).hasSize(1);
    assertThat(failureOf(source.map(n -> failOn(2, n)))).isSameAs(boom);
    closeFailure = boom;
    assertThat(failureOf(source)).isSameAs(boom);
    closeFailure = null;
    probe(source).requestNext(1);
    shutDown();
    assertEachClosedOnce(5);
  }
}

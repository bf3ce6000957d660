package dev.weir.tests.interop;

import static dev.weir.stream.AsPublisher.WITHOUT_FANOUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Done;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/** Streams to and from Reactor, on real threads. */
class ReactorTest {
  private static final int COUNT = 100_000;
  private static final List<Integer> ALL = IntStream.rangeClosed(1, COUNT).boxed().toList();

  @AutoClose private final Materializer materializer = Materializer.create();
  private final RuntimeException boom = new IllegalStateException("boom");

  private static <T> T await(CompletionStage<T> future) {
    return future.toCompletableFuture().join();
  }

  private <T> Flux<T> toFlux(Source<T, ?> source) {
    return Flux.from(source.runWith(Sink.<T>asPublisher(WITHOUT_FANOUT), materializer));
  }

  @Test
  void reactorTakesEveryElementInSmallRequestsFromAnotherThread() {
    var flux = toFlux(Source.range(1, COUNT)).publishOn(Schedulers.parallel(), 4);
    assertThat(flux.collectList().block()).isEqualTo(ALL);
  }

  @Test
  void weirTakesEveryElementFromAnotherThread() {
    var source = Source.fromPublisher(Flux.range(1, COUNT).subscribeOn(Schedulers.parallel()));
    assertThat(await(source.runWith(Sink.<Integer>seq(), materializer))).isEqualTo(ALL);
  }

  @Test
  void failuresCrossBothWays() {
    assertThatThrownBy(() -> toFlux(Source.failed(boom)).blockLast()).isSameAs(boom);
    var failed = Source.fromPublisher(Flux.error(boom)).runWith(Sink.ignore(), materializer);
    assertThatThrownBy(() -> await(failed)).cause().isSameAs(boom);
  }

  @Test
  void cancellationCrossesBothWays() {
    var weir =
        Source.repeat(1)
            .watchTermination(Keep.right())
            .toMat(Sink.<Integer>asPublisher(WITHOUT_FANOUT), Keep.both())
            .run(materializer);
    assertThat(Flux.from(weir.second()).take(3).collectList().block()).containsExactly(1, 1, 1);
    assertThat(await(weir.first())).isSameAs(Done.getInstance());

    var cancelled = new CompletableFuture<Boolean>();
    var endless = Flux.just(1).repeat().doOnCancel(() -> cancelled.complete(true));
    assertThat(await(Source.fromPublisher(endless).runWith(Sink.<Integer>head(), materializer)))
        .isEqualTo(1);
    assertThat(await(cancelled)).isTrue();
  }

  @Test
  void aProcessorFansOutToSubscribersOfDifferentPace() {
    var processor = Flow.<Integer>create().toProcessor().run(materializer);
    var fast = Flux.from(processor).collectList().toFuture();
    var slow = Flux.from(processor).publishOn(Schedulers.parallel(), 2).collectList().toFuture();
    Flux.range(1, COUNT).subscribeOn(Schedulers.parallel()).subscribe(processor);
    assertThat(await(fast)).isEqualTo(ALL);
    assertThat(await(slow)).isEqualTo(ALL);
  }
}

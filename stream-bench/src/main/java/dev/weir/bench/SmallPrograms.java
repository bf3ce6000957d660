package dev.weir.bench;

import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import io.reactivex.rxjava3.core.Flowable;
import org.apache.pekko.actor.ActorSystem;
import reactor.core.publisher.Flux;

/** The programs of the start row. Each doubles and sums ten numbers, and prints 110. */
final class SmallPrograms {
  private SmallPrograms() {}

  static final class OnWeir {
    public static void main(String[] args) {
      System.out.println(
          Source.range(1, 10)
              .map(n -> n * 2)
              .runWith(Sink.fold(0, Integer::sum))
              .toCompletableFuture()
              .join());
    }
  }

  static final class OnPekko {
    public static void main(String[] args) {
      ActorSystem system = ActorSystem.create();
      System.out.println(
          org.apache.pekko.stream.javadsl.Source.range(1, 10)
              .map(n -> n * 2)
              .runFold(0, Integer::sum, system)
              .toCompletableFuture()
              .join());
      Runtime.getRuntime().halt(0); // An orderly shutdown would only add to its time.
    }
  }

  static final class OnReactor {
    public static void main(String[] args) {
      System.out.println(Flux.range(1, 10).map(n -> n * 2).reduce(0, Integer::sum).block());
    }
  }

  static final class OnRxJava {
    public static void main(String[] args) {
      System.out.println(
          Flowable.range(1, 10).map(n -> n * 2).reduce(0, Integer::sum).blockingGet());
    }
  }
}

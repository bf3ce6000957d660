package dev.weir.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/**
 * The workloads, as one library writes them. Each returns the sum of what reached its sink. A
 * library leaves out those that it has no counterpart for.
 */
interface Library extends AutoCloseable {
  int BUFFER = 256;
  int CUSTOM_STAGES = 10;
  int PARALLELISM = 8;
  int KEYS = 64;

  static Library named(String name) {
    return switch (name) {
      case "Weir" -> new WeirLibrary();
      case "Pekko" -> new PekkoLibrary();
      case "Reactor" -> new ReactorLibrary();
      case "RxJava" -> new RxJavaLibrary();
      case "JDK" -> new JdkLibrary();
      default -> throw new IllegalArgumentException("No library is called " + name);
    };
  }

  /** Runs other pipelines with other lambdas, as any application does. */
  default void keepBusy(List<Integer> input) {}

  default long chain(List<Integer> input) {
    throw new UnsupportedOperationException();
  }

  default long async(List<Integer> input) {
    throw new UnsupportedOperationException();
  }

  default long custom(List<Integer> input) {
    throw new UnsupportedOperationException();
  }

  /** One producer for each part, into one consumer. */
  default long mergeHub(List<List<Integer>> parts) {
    throw new UnsupportedOperationException();
  }

  /** Declares and starts a stream for each part, on the pool, and then waits for them all. */
  default long shortStreams(List<List<Integer>> parts) throws InterruptedException {
    throw new UnsupportedOperationException();
  }

  /** Starts a stream of four stages that waits for its first element. */
  default void startIdleStream() {
    throw new UnsupportedOperationException();
  }

  default long mapAsync(List<Integer> input, Function<Integer, CompletableFuture<Integer>> call) {
    throw new UnsupportedOperationException();
  }

  default long flatMapConcat(List<List<Integer>> parts) {
    throw new UnsupportedOperationException();
  }

  default long zip(List<Integer> input) {
    throw new UnsupportedOperationException();
  }

  default long groupBy(List<Integer> input) {
    throw new UnsupportedOperationException();
  }

  default long broadcastHub(List<Integer> input, int consumers) {
    throw new UnsupportedOperationException();
  }

  /** The number of lines. */
  default long lines(Path log) throws IOException {
    throw new UnsupportedOperationException();
  }

  @Override
  default void close() {}
}

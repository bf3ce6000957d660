package dev.weir.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * The workloads, as one library writes them. Each returns the sum of what reached its sink. A
 * library leaves out those that it has no counterpart for.
 */
interface Library extends AutoCloseable {
  String WEIR = "Weir";
  String OPT_IN = "Weir-opt-in";
  String DISRUPTOR = "Disruptor";
  int BUFFER = 256;
  int PARALLELISM = 8;
  int KEYS = 64;

  static Library named(String name) {
    return switch (name) {
      case WEIR -> new WeirLibrary();
      case OPT_IN -> new OptInWeir();
      case "Pekko" -> new PekkoLibrary();
      case "Reactor" -> new ReactorLibrary();
      case "RxJava" -> new RxJavaLibrary();
      case DISRUPTOR -> new DisruptorLibrary();
      case "JDK" -> new JdkLibrary();
      default -> throw new IllegalArgumentException("No library is called " + name);
    };
  }

  /** Runs other pipelines with other lambdas, as any application does. */
  default void keepBusy(List<Integer> input) {}

  default Everyday everyday() {
    throw new UnsupportedOperationException();
  }

  default Pipelines pipelines() {
    throw new UnsupportedOperationException();
  }

  default List<CensusRow> census(int elements) {
    throw new UnsupportedOperationException();
  }

  /** Declares a stream that adds one to each number, runs it, and waits for the sum. */
  default int call(List<Integer> input) throws Exception {
    throw new UnsupportedOperationException();
  }

  default long chain(List<Integer> input) {
    throw new UnsupportedOperationException();
  }

  default long async(List<Integer> input) {
    throw new UnsupportedOperationException();
  }

  /** Each adds one. */
  default long maps(List<Integer> input, int count) {
    throw new UnsupportedOperationException();
  }

  default long custom(List<Integer> input, int stages) {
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

  /** Starts a stream of four stages that waits for its one element. */
  default void startIdleStream(CompletableFuture<Integer> element, IntConsumer sink) {
    throw new UnsupportedOperationException();
  }

  /** Starts a stream on the pool, with one boundary, and returns the way in. */
  default Consumer<Trip> startBoundary() {
    throw new UnsupportedOperationException();
  }

  /** The result does not depend on order, so the look-ups may end in any. */
  default AccessLog.Totals endToEnd(AccessLog log) {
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

  /** The sum of the lengths of the lines. */
  default long lines(Path log) throws IOException {
    throw new UnsupportedOperationException();
  }

  @Override
  default void close() {}
}

package dev.weir.tests.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.ByteString;
import dev.weir.io.StreamConverters;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StreamConvertersTest extends ByteStreamTest {
  /** Where a test must not wait, the stream has run beforehand; any wait is then a fault. */
  private static final Duration AT_ONCE = Duration.ofNanos(1);

  private final List<String> calls = new ArrayList<>();

  private InputStream input(String text, boolean closeFails) {
    return new ByteArrayInputStream(text.getBytes(UTF_8)) {
      @Override
      public void close() {
        calls.add("close");
        failOn(true, closeFails);
      }
    };
  }

  private OutputStream output() {
    return new OutputStream() {
      @Override
      public void write(int value) {
        calls.add(Character.toString(failOn((int) '!', value)));
      }

      @Override
      public void flush() {
        calls.add("flush");
      }

      @Override
      public void close() {
        calls.add("close");
      }
    };
  }

  @Test
  void anInputStreamIsClosedOnceOnEveryWayOut() {
    assertThat(run(StreamConverters.fromInputStream(() -> input("abc", false), 2)))
        .containsExactly(bytes("ab"), bytes("c"));
    assertThat(failureOf(StreamConverters.fromInputStream(() -> input("abc", true))))
        .isSameAs(boom);
    var endless = StreamConverters.fromInputStream(() -> input("x".repeat(999), false), 1);
    await(endless.to(Sink.head()).run(materializer));
    endless.to(Sink.never()).run(materializer);
    simulation.runUntilIdle();
    shutDown();
    assertThat(calls).containsExactly("close", "close", "close", "close");
  }

  @Test
  void anOutputStreamIsFlushedAsAskedAndClosed() {
    var two = Source.from(List.of(bytes("a"), bytes("b")));
    assertThat(
            await(two.runWith(StreamConverters.fromOutputStream(this::output), materializer))
                .count())
        .isEqualTo(2);
    await(two.runWith(StreamConverters.fromOutputStream(this::output, true), materializer));
    assertThat(String.join(" ", calls)).isEqualTo("a b flush close a flush b flush flush close");
  }

  @Test
  void aFailedWriteDiscardsItsChunk() {
    var source = Source.from(List.of(bytes("a"), bytes("!")));
    assertThat(
            failureOf(
                source.runWith(StreamConverters.fromOutputStream(this::output), materializer)))
        .hasCause(boom)
        .hasMessageContaining("after 1 bytes");
    assertThat(discarded).containsExactly(bytes("!"));
    assertThat(calls).containsExactly("a", "flush", "close");
  }

  @Test
  void aReaderGetsTheBytesAndThenTheFailure() throws IOException {
    InputStream in =
        Source.from(List.of("é", "", "b", "!"))
            .map(text -> bytes(failOn("!", text)))
            .runWith(StreamConverters.asInputStream(AT_ONCE), materializer);
    assertThatThrownBy(in::read).isInstanceOf(IOException.class).hasMessageContaining("timeout");
    simulation.runUntilIdle();
    assertThat(in.read()).isEqualTo(0xC3);
    assertThat(in.readNBytes(2)).containsExactly(0xA9, 'b');
    assertThatThrownBy(in::read).isInstanceOf(IOException.class).hasCause(boom);
    in.close();
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void availableCountsEveryChunkThatHasArrived() throws IOException {
    InputStream in =
        Source.from(List.of(bytes("ab"), bytes(""), bytes("cde")))
            .runWith(StreamConverters.asInputStream(AT_ONCE), materializer);
    assertThat(in.available()).isZero();
    simulation.runUntilIdle();
    for (int left = 5; left > 1; left--) {
      assertThat(in.available()).isEqualTo(left);
      assertThat(in.read()).isPositive();
    }
    in.close();
    assertThat(in.available()).isZero();
  }

  @Test
  void aWaitInsideMapMaterializedValueIsRefusedAtOnce() {
    Duration forEver = Duration.ofDays(1);
    var writing =
        StreamConverters.asOutputStream(forEver)
            .mapMaterializedValue(
                out -> {
                  for (int i = 0; i < 17; i++) {
                    out.write(i);
                  }
                  return out;
                });
    var one = Source.single(bytes("a"));
    var reading =
        one.toMat(StreamConverters.asInputStream(forEver), Keep.right())
            .mapMaterializedValue(InputStream::read);
    var listing =
        one.toMat(StreamConverters.asJavaStream(), Keep.right())
            .mapMaterializedValue(Stream::toList);
    String advice = "starts only after mapMaterializedValue has returned. Use another thread";
    assertThatThrownBy(() -> run(writing)).hasMessageContaining(advice);
    assertThatThrownBy(() -> reading.run(materializer)).hasMessageContaining(advice);
    assertThatThrownBy(() -> listing.run(materializer)).hasMessageContaining(advice);
    assertThat(failureOf(one.flatMapConcat(chunk -> writing))).hasMessageContaining(advice);
  }

  @Test
  void aStageThatWaitsForItsOwnStreamIsRefusedAtOnce() {
    AtomicReference<InputStream> in = new AtomicReference<>();
    in.set(
        Source.single(1)
            .map(n -> ByteString.fromInts(in.get().read()))
            .runWith(StreamConverters.asInputStream(Duration.ofDays(1)), materializer));
    simulation.runUntilIdle();
    assertThatThrownBy(in.get()::read).hasMessageContaining("one of its own stages");
  }

  @Test
  void closingTheReaderCancelsAndDiscardsWhatWaited() throws IOException {
    var both =
        Source.repeat(bytes("ab"))
            .watchTermination(Keep.right())
            .toMat(StreamConverters.asInputStream(AT_ONCE), Keep.both())
            .run(materializer);
    simulation.runUntilIdle();
    assertThat(both.second().read()).isEqualTo('a');
    simulation.runUntilIdle();
    both.second().close();
    await(both.first());
    assertThat(discarded).hasSize(17).startsWith(bytes("b"), bytes("ab"));
    assertThatThrownBy(both.second()::read).hasMessage("The stream is closed");
  }

  @Test
  void aFailureThatTheReaderNeverSawIsLoggedOnce() throws IOException {
    InputStream in =
        Source.<ByteString>failed(boom).runWith(StreamConverters.asInputStream(), materializer);
    simulation.runUntilIdle();
    in.close();
    in.close();
    assertThat(log.failures()).containsExactly(boom);
  }

  @Test
  void aWriterIsBackpressuredAndItsCloseCompletesAfterTheLastChunk() throws IOException {
    var both =
        StreamConverters.asOutputStream(AT_ONCE)
            .toMat(TestSink.<ByteString>create(), Keep.both())
            .run(materializer);
    OutputStream out = both.first();
    for (int i = 0; i < 16; i++) {
      out.write(i);
    }
    assertThatThrownBy(() -> out.write(99)).hasMessageContaining("timeout");
    both.second().requestNext(ByteString.fromInts(0));
    out.write(new byte[] {16, 17});
    out.close();
    assertThatThrownBy(() -> out.write(99)).hasMessage("The output stream is closed");
    assertThat(joined(both.second().request(16).expectNextN(16)))
        .isEqualTo(ByteString.fromInts(IntStream.rangeClosed(1, 17).toArray()));
    both.second().expectComplete();
  }

  @Test
  void aWriterLearnsOfACancellation() throws IOException {
    var both =
        StreamConverters.asOutputStream()
            .toMat(TestSink.<ByteString>create(), Keep.both())
            .run(materializer);
    both.first().write('a');
    both.second().cancel(boom);
    simulation.runUntilIdle();
    assertThatThrownBy(() -> both.first().write('b'))
        .isInstanceOf(IOException.class)
        .hasCause(boom);
    assertThat(discarded).containsExactly(bytes("a"));
  }

  @Test
  void aJavaStreamThrowsTheFailureAfterTheElements() {
    try (Stream<Integer> stream =
        Source.range(1, 5)
            .map(n -> failOn(3, n))
            .runWith(StreamConverters.asJavaStream(), materializer)) {
      simulation.runUntilIdle();
      assertThatThrownBy(() -> stream.forEach(n -> calls.add("n" + n))).isSameAs(boom);
    }
    assertThat(calls).containsExactly("n1", "n2");
  }

  @Test
  void realThreadsMoveEveryByteInOrder() throws Exception {
    Duration patient = Duration.ofMinutes(2);
    ByteString content = randomBytes(20_000, 256);
    try (Materializer real = mode.configure(Materializer.builder()).build()) {
      var ends =
          StreamConverters.asOutputStream(patient)
              .toMat(StreamConverters.asInputStream(patient), Keep.both())
              .run(real);
      var written =
          Source.from(content)
              .map(ByteString::fromInts)
              .runWith(StreamConverters.fromOutputStream(ends::first), real);
      assertThat(ends.second().readAllBytes()).isEqualTo(content.toArray());
      assertThat(written.toCompletableFuture().get().count()).isEqualTo(20_000);
      try (Stream<Integer> numbers =
          StreamConverters.fromJavaStream(() -> IntStream.rangeClosed(1, 5000))
              .runWith(StreamConverters.asJavaStream(), real)) {
        assertThat(numbers.toList()).isEqualTo(numbers(1, 5000));
      }
    }
  }

  @Test
  void collectorsStartAnewInEachRun() {
    Sink<Integer, CompletionStage<List<Integer>>> inOrder =
        StreamConverters.javaCollector(Collectors::toList);
    Sink<Integer, CompletionStage<List<Integer>>> parallel =
        StreamConverters.javaCollectorParallelUnordered(3, Collectors::toList);
    for (int size : List.of(1000, 2, 0)) {
      var source = Source.from(numbers(1, size));
      assertThat(await(source.runWith(inOrder, materializer))).isEqualTo(numbers(1, size));
      assertThat(await(source.runWith(parallel, materializer)))
          .containsExactlyInAnyOrderElementsOf(numbers(1, size));
    }
  }

  @Test
  void aParallelCollectorThatThrowsFailsTheResult() {
    Sink<Integer, CompletionStage<Integer>> sum =
        StreamConverters.javaCollectorParallelUnordered(
            2, () -> Collectors.summingInt(n -> failOn(3, n)));
    assertThat(failureOf(Source.range(1, 5).runWith(sum, materializer))).isSameAs(boom);
    assertThat(await(Source.range(1, 5).runWith(sum.withAttributes(RESUME), materializer)))
        .isEqualTo(12);
  }
}

package dev.weir.tests.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.ByteString;
import dev.weir.NotUsed;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.StreamTest;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** Helps to show that it does not matter how bytes are cut into chunks. */
abstract class ByteStreamTest extends StreamTest {
  /** All that a stream emitted, and the message of its failure or else null. */
  record Outcome<T>(List<T> elements, String failure) {}

  static ByteString bytes(String text) {
    return ByteString.fromString(text);
  }

  static ByteString joined(List<ByteString> chunks) {
    return chunks.stream().reduce(ByteString.emptyByteString(), ByteString::concat);
  }

  final ByteString randomBytes(int size, int distinct) {
    return ByteString.fromInts(simulation.random().ints(size, 0, distinct).toArray());
  }

  /** The bytes in random chunks, some of them empty, and sometimes from another island. */
  final Source<ByteString, NotUsed> cut(ByteString whole) {
    RandomGenerator random = simulation.random();
    int largest = 1 + random.nextInt(1 + whole.size() / (1 + random.nextInt(20)));
    List<ByteString> chunks = new ArrayList<>();
    for (ByteString rest = whole; rest.nonEmpty(); ) {
      int size = random.nextInt(largest + 1);
      chunks.add(rest.take(size));
      rest = rest.drop(size);
    }
    return random.nextBoolean() ? Source.from(chunks) : Source.from(chunks).async();
  }

  final <T> Outcome<T> outcome(Source<T, ?> source) {
    List<T> elements = new ArrayList<>();
    String failure =
        await(
            source
                .runWith(Sink.<T>foreach(elements::add), materializer)
                .handle((done, cause) -> cause == null ? null : cause.toString()));
    return new Outcome<>(elements, failure);
  }

  /** The outcome, which must be the same in one chunk as in many. */
  final <T> Outcome<T> inAnyChunks(ByteString whole, Flow<ByteString, T, ?> flow) {
    Outcome<T> expected = outcome(Source.single(whole).via(flow));
    for (int i = 0; i < 5; i++) {
      assertThat(outcome(cut(whole).via(flow))).as("%s", whole).isEqualTo(expected);
    }
    return expected;
  }

  final <T> List<T> parsed(ByteString whole, Flow<ByteString, T, ?> flow) {
    Outcome<T> outcome = inAnyChunks(whole, flow);
    assertThat(outcome.failure()).isNull();
    return outcome.elements();
  }

  /** The failure, which must come while upstream is still open. */
  final Throwable earlyFailure(ByteString start, Flow<ByteString, ?, ?> flow) {
    var probes =
        TestSource.<ByteString>create()
            .via(flow)
            .toMat(Sink.ignore(), Keep.both())
            .run(materializer);
    probes.first().sendNext(start);
    Throwable failure = failureOf(probes.second());
    probes.first().expectCancellationWithCause(failure);
    return failure;
  }
}

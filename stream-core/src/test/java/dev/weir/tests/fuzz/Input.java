package dev.weir.tests.fuzz;

import dev.weir.ByteString;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.Simulation;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** What the fuzzer made up: some bytes that choose settings and cuts, and then the data. */
final class Input {
  static final int CHOICES = 16;

  private final byte[] bytes;
  private final int cutSeed;
  private final boolean fusion;
  private final boolean repeats;
  private int chosen;

  /** What a stream emitted, and then its failure or null. */
  record Outcome<T>(List<T> elements, Throwable failure) {}

  /** As {@link Outcome}. A failure's message has to match the pattern {@code error}. */
  record Expected<T>(List<T> elements, String error) {}

  Input(byte[] bytes) {
    this.bytes = Arrays.copyOf(bytes, Math.max(bytes.length, CHOICES));
    cutSeed = choose(256);
    int ways = choose(256);
    fusion = ways % 2 == 0;
    repeats = ways >= 254 && bytes.length >= CHOICES + 32;
  }

  /** From 0 up to {@code bound}, which is at most 256. */
  int choose(int bound) {
    return (bytes[chosen++] & 0xFF) % bound;
  }

  boolean flag() {
    return choose(2) == 1;
  }

  /** A limit that short data can reach, or now and then the highest there is. */
  int limit() {
    int limit = choose(256);
    return limit >= 192 ? Integer.MAX_VALUE : limit + 1;
  }

  byte[] data() {
    return data(0);
  }

  /** Now and then repeated until it overflows a buffer of {@code bufferSize} bytes. */
  byte[] data(int bufferSize) {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    do {
      data.write(bytes, CHOICES, bytes.length - CHOICES);
    } while (repeats && data.size() > 0 && data.size() <= bufferSize);
    return data.toByteArray();
  }

  /** The data whole, in random chunks of which some are empty, and if short in single bytes. */
  List<List<ByteString>> cuts(byte[] data) {
    Random random = new Random(cutSeed);
    int largest = 2 + data.length / (1 + cutSeed % 32);
    List<ByteString> chunks = new ArrayList<>();
    for (int at = 0; at < data.length; ) {
      int size = Math.min(random.nextInt(largest + 1), data.length - at);
      chunks.add(ByteString.fromArray(data, at, size));
      at += size;
    }
    List<List<ByteString>> cuts = new ArrayList<>();
    cuts.add(List.of(ByteString.fromArray(data)));
    cuts.add(chunks);
    if (data.length <= 512) {
      cuts.add(
          IntStream.range(0, data.length).mapToObj(i -> ByteString.fromInts(data[i])).toList());
    }
    return cuts;
  }

  <T> Outcome<T> run(List<ByteString> chunks, Flow<ByteString, T, ?> flow) {
    Simulation simulation = Simulation.create(0);
    Materializer materializer =
        simulation.materializerBuilder().fusion(fusion).specializeAfter(Long.MAX_VALUE).build();
    List<T> elements = new ArrayList<>();
    var done = Source.from(chunks).via(flow).runWith(Sink.<T>foreach(elements::add), materializer);
    return new Outcome<>(elements, simulation.await(done.handle((value, failure) -> failure)));
  }

  <T> void check(
      byte[] data, Flow<ByteString, T, ?> flow, Class<?> errorType, Expected<T> expected) {
    for (List<ByteString> chunks : cuts(data)) {
      compare(chunks, run(chunks, flow), errorType, expected);
    }
  }

  <T> void compare(
      List<ByteString> chunks, Outcome<T> outcome, Class<?> errorType, Expected<T> expected) {
    Throwable failure = outcome.failure();
    boolean endsRight =
        expected.error() == null
            ? failure == null
            : errorType.isInstance(failure) && failure.getMessage().matches(expected.error());
    if (!endsRight || !outcome.elements().equals(expected.elements())) {
      throw new AssertionError(
          "In %d chunks, expected %.300s%nbut got %.300s%nfor the input %s"
              .formatted(chunks.size(), expected, outcome, HexFormat.of().formatHex(bytes)),
          failure);
    }
  }
}

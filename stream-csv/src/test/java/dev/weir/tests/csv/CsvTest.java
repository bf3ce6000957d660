package dev.weir.tests.csv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.ByteString;
import dev.weir.csv.CsvException;
import dev.weir.csv.CsvSettings;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import dev.weir.tests.support.StreamTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletionException;

abstract class CsvTest extends StreamTest {
  static final CsvSettings DEFAULTS = CsvSettings.create();

  /** The elements, and then the message of the failure if there is one. */
  final List<Object> outcome(Source<ByteString, ?> bytes, Flow<ByteString, ?, ?> parser) {
    List<Object> outcome = new ArrayList<>();
    var done = bytes.via(parser).runForeach(outcome::add, materializer);
    try {
      await(done);
    } catch (CompletionException failure) {
      assertThat(failure).hasCauseInstanceOf(CsvException.class);
      outcome.add(failure.getCause().getMessage());
    }
    return outcome;
  }

  /** The outcome, which must be the same whole, byte by byte, and cut in two at any point. */
  final List<Object> parse(ByteString file, Flow<ByteString, ?, ?> parser) {
    List<Object> whole = outcome(Source.single(file), parser);
    assertThat(outcome(Source.from(file).map(value -> ByteString.fromInts(value)), parser))
        .as("byte by byte")
        .isEqualTo(whole);
    for (int cut = 0; cut <= file.size(); cut++) {
      assertThat(outcome(Source.items(file.take(cut), file.drop(cut)), parser))
          .as("cut at %d", cut)
          .isEqualTo(whole);
    }
    return whole;
  }

  final List<Object> parse(String file, Flow<ByteString, ?, ?> parser) {
    return parse(ByteString.fromString(file), parser);
  }

  final String error(String file, Flow<ByteString, ?, ?> parser) {
    List<Object> outcome = parse(file, parser);
    assertThat(outcome).last().isInstanceOf(String.class);
    return (String) outcome.get(outcome.size() - 1);
  }

  final ByteString join(Source<ByteString, ?> chunks) {
    return await(chunks.runFold(ByteString.emptyByteString(), ByteString::concat, materializer));
  }

  static List<String> row(String... cells) {
    return Arrays.asList(cells);
  }
}

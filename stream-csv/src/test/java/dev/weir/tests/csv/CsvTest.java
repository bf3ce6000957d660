package dev.weir.tests.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.weir.ByteString;
import dev.weir.csv.Csv;
import dev.weir.csv.CsvException;
import dev.weir.csv.CsvSettings;
import dev.weir.io.FileIO;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.ChildJvm;
import dev.weir.tests.support.Signatures;
import dev.weir.tests.support.StreamTest;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

package dev.weir.tests.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.weir.ByteString;
import dev.weir.csv.Csv;
import dev.weir.csv.CsvException;
import dev.weir.stream.Source;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ParseRowsTest extends CsvTest {
  private static final String CLEAN = "id,name\n1,\"Zoë, \"\"Z\"\"\"\n2,€😀\n";
  private static final List<List<String>> ROWS =
      List.of(row("id", "name"), row("1", "Zoë, \"Z\""), row("2", "€😀"));

  @Test
  void aFileGivesTheSameRowsHoweverItWasSaved() {
    String semicolons = "id;name\n1;\"Zoë, \"\"Z\"\"\"\n2;€😀\n";
    for (String file :
        List.of(
            CLEAN,
            CLEAN.strip(),
            "\uFEFF" + CLEAN,
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace("\n", "\r"),
            CLEAN.replace("\n", "\r\r\n"),
            "\n" + CLEAN.replace("\n", "\n \t\n,\n") + "\u001a",
            CLEAN.replace(",\"Z", ",  \"Z").replace("\"\n", "\" \n"),
            semicolons,
            semicolons.replace(';', '\t'),
            semicolons.replace(';', '|'),
            "sep=;\r\n" + semicolons,
            "\uFEFFSEP=:\n" + semicolons.replace(';', ':'))) {
      assertThat(parse(file, Csv.parseRows())).as(file).isEqualTo(ROWS);
    }
  }

  @Test
  void unicodeIsKnownByItsMarkAndOtherCharsetsByName() {
    var latin = Csv.parseRows(DEFAULTS.withCharset(ISO_8859_1));
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      assertThat(parse(ByteString.fromString("\uFEFF" + CLEAN, charset), latin)).isEqualTo(ROWS);
    }
    for (Charset charset : List.of(UTF_16LE, UTF_16BE)) {
      assertThat(parse(ByteString.fromString(CLEAN, charset), Csv.parseRows())).isEqualTo(ROWS);
    }
    for (String charset : List.of("Shift_JIS", "ISO-2022-JP")) {
      var parser = Csv.parseRows(DEFAULTS.withCharset(Charset.forName(charset)));
      // In Shift_JIS the second byte of ポ is a bar.
      assertThat(parse(ByteString.fromString("ポ|表\n", charset), parser))
          .containsExactly(row("ポ", "表"));
    }
  }

  @Test
  void textInAnotherCharsetIsNamedAndNeverReplaced() {
    assertThat(parse(ByteString.fromString("a,b\nc,café\n", ISO_8859_1), Csv.parseRows()))
        .last()
        .asString()
        .startsWith("Line 2, column 2: the text is not valid UTF-8")
        .endsWith("withCharset");
    assertThat(parse(ByteString.fromString("a\nb", UTF_16).init(), Csv.parseRows()))
        .last()
        .asString()
        .startsWith("Line 2, column 1: the text is not valid UTF-16");
    assertThat(parse("\uFFFD", Csv.parseRows())).containsExactly(row("\uFFFD"));
  }

  @Test
  void quotesKeepLineBreaksAndAreTextInsideACell() {
    assertThat(parse("\"a\r\nb\",5\" pipe\n\"\",\"\n\"", Csv.parseRows()))
        .containsExactly(row("a\r\nb", "5\" pipe"), row("", "\n"));
  }

  @Test
  void spacesAreKeptUnlessTrimmingIsOn() {
    String file = " a\u00a0, \" b \" \n";
    assertThat(parse(file, Csv.parseRows())).containsExactly(row(" a\u00a0", " b "));
    assertThat(parse(file, Csv.parseRows(DEFAULTS.withTrimming(true))))
        .containsExactly(row("a", " b "));
  }

  @Test
  void laterRowsDecideBetweenTwoSeparators() {
    assertThat(parse("name;price, EUR\na;1,5\nb;2\n", Csv.parseRows())).endsWith(row("b", "2"));
    assertThat(error("1,5;2,5\n3,5;4,5\n", Csv.parseRows()))
        .isEqualTo(
            "Line 1: the separator could be ',' or ';'; name it with CsvSettings.withSeparator");
    assertThat(parse("1,5;2,5\n", Csv.parseRows(DEFAULTS.withSeparator(';'))))
        .containsExactly(row("1,5", "2,5"));
    assertThat(parse("name\na;b\nc\n", Csv.parseRows()))
        .containsExactly(row("name"), row("a;b"), row("c"));
  }

  @Test
  void aTitleIsNamedAndCanBeSkipped() {
    String file = "The \"big report\r\n\r\na;b\r\n1;2\r\n";
    assertThat(error(file, Csv.parseRows()))
        .startsWith("Line 3, column 2: the row has 2 cells, but the first row has 1")
        .contains("withSkipLines");
    assertThat(parse(file, Csv.parseRows(DEFAULTS.withSkipLines(1))))
        .containsExactly(row("a", "b"), row("1", "2"));
    assertThat(parse(file, Csv.parseRows(DEFAULTS.withSkipLines(9)))).isEmpty();
  }

  @Test
  void badRowsGoToTheHandlerWithTheirPlaceWhileTheRestGoOn() {
    List<CsvException> bad = new ArrayList<>();
    String file = "a,b\r\n\"1\r\n\r\",2\n\nshort\n3,\"x\"y\n4,5,6\n7,8";
    var parser = Csv.parseRows(DEFAULTS.withBadRowHandler(bad::add));
    assertThat(outcome(Source.single(ByteString.fromString(file)), parser))
        .containsExactly(row("a", "b"), row("1\r\n\r", "2"), row("7", "8"));
    assertThat(bad)
        .map(each -> each.line() + ":" + each.column() + " " + each.row())
        .containsExactly("6:2 short", "7:2 3,\"x\"y", "8:3 4,5,6");
    assertThat(error(file, Csv.parseRows()))
        .startsWith("Line 6, column 2")
        .endsWith("withRaggedRows");
  }

  @Test
  void aRowMayBeAsLongAsTheLimitAndNoLonger() {
    var parser = Csv.parseRows(DEFAULTS.withMaxRowBytes(5).withBadRowHandler(bad -> {}));
    assertThat(parse("ab,cd\r\na,\"b\"\nab,cde\n", parser))
        .containsExactly(
            row("ab", "cd"),
            row("a", "b"),
            "Line 3, column 2: the row is longer than 5 bytes, the limit of CsvSettings.withMaxRowBytes");
    assertThat(error("a,b\nc,\"d", parser))
        .isEqualTo("Line 2, column 2: the quote that opens this cell never closes");
  }

  @Test
  void anOpenQuoteInEndlessInputIsRefusedAtTheLimit() {
    AtomicLong read = new AtomicLong();
    var endless =
        Source.single(ByteString.fromString("a,\""))
            .concat(Source.repeat(ByteString.fromString("x,y\n".repeat(1024))))
            .wireTap(chunk -> read.addAndGet(chunk.size()));
    assertThat(failureOf(endless.via(Csv.parseRows())))
        .hasMessageStartingWith("Line 1, column 2: the quote that opens this cell does not close");
    assertThat(read).hasValueLessThan(1_100_000);
  }

  @Test
  void aRowLongerThanAnyBufferIsRead() {
    String cell = "é\"\n".repeat(100_000);
    var file = ByteString.fromString("a,\"" + cell.replace("\"", "\"\"") + "\"\nb,c");
    assertThat(outcome(Source.single(file), Csv.parseRows()))
        .containsExactly(row("a", cell), row("b", "c"));
  }

  @Test
  void aRowIsEmittedWithoutWaitingForTheNextAndTheRestIsDiscarded() {
    probe(
            Source.single(ByteString.fromString("a,b\nc,d\ne"))
                .concat(Source.never())
                .via(Csv.parseRows()))
        .requestNext(row("a", "b"))
        .cancel();
    simulation.runUntilIdle();
    assertThat(discarded).containsExactly(ByteString.fromString("c,d\ne"));
  }

  @Test
  void anEmptyFileHasNoRows() {
    assertThat(parse("", Csv.parseRows())).isEmpty();
    assertThat(parse("\uFEFF", Csv.parseMaps())).isEmpty();
    assertThat(parse("sep=;", Csv.parseMaps())).isEmpty();
    assertThat(discarded).isEmpty();
  }

  @Test
  void anyJumbleGivesWhatFastCsvAloneMakesOfIt() {
    Random random = new Random(mode.name().hashCode());
    var parser = Csv.parseRows(DEFAULTS.withSeparator(',').withRaggedRows(true));
    var alone =
        CsvReader.builder()
            .allowUnclosedQuote(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE);
    for (int round = 0; round < 200; round++) {
      String file = jumble(random, "aaé,,\"\"\r\n");
      List<Object> outcome = parse(file, parser);
      try {
        List<List<String>> expected =
            alone.ofCsvRecord(file).stream().map(CsvRecord::getFields).toList();
        assertThat(withText(outcome)).as(file).isEqualTo(withText(expected));
      } catch (CsvParseException refused) {
        assertThat(outcome).as(file).last().isInstanceOf(String.class);
      }
    }
  }

  @Test
  void anyJumbleGivesOneOutcomeHoweverItIsCut() {
    Random random = new Random(mode.name().hashCode());
    var parser = Csv.parseRows(DEFAULTS.withMaxRowBytes(16).withBadRowHandler(bad -> {}));
    for (int round = 0; round < 200; round++) {
      parse(jumble(random, "aé ,;\t\"\"\r\n"), parser);
    }
  }

  private static List<?> withText(List<?> rows) {
    return rows.stream().filter(row -> !((List<?>) row).stream().allMatch(""::equals)).toList();
  }

  private static String jumble(Random random, String alphabet) {
    StringBuilder text = new StringBuilder();
    random
        .ints(random.nextInt(24), 0, alphabet.length())
        .forEach(i -> text.append(alphabet.charAt(i)));
    return text.toString();
  }
}

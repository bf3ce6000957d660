package dev.weir.tests.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.ByteString;
import dev.weir.csv.Csv;
import dev.weir.csv.CsvSettings;
import dev.weir.stream.Source;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FormatTest extends CsvTest {
  record Entry(String text, double amount) {}

  private String format(CsvSettings settings, String... cells) {
    return join(Source.single(row(cells)).via(Csv.formatRows(settings))).utf8String();
  }

  @Test
  void aCellIsQuotedWhereItMustBe() {
    assertThat(format(DEFAULTS, "a", "b,c", "d\"e", "f\ng", " h", "i;j", "", null))
        .isEqualTo("a,\"b,c\",\"d\"\"e\",\"f\ng\",\" h\",\"i;j\",,\r\n");
    assertThat(format(DEFAULTS.withSeparator('#'), "", "")).isEqualTo("\"\"#\r\n");
  }

  @Test
  void aFormulaIsNeutralizedAndANumberIsNot() {
    for (String formula :
        List.of("=1+1", "+A1", "-2+3", "@SUM(A1)", "  =1", "\uFF1D1", "\tx", "\r=1", "-")) {
      assertThat(parse(format(DEFAULTS, formula), Csv.parseRows()))
          .containsExactly(row("'" + formula));
    }
    assertThat(format(DEFAULTS, "-5", "+1.5e3", "a=b")).isEqualTo("-5,+1.5e3,a=b\r\n");
    assertThat(format(DEFAULTS.withFormulasNeutralized(false), "=1+1")).isEqualTo("=1+1\r\n");
  }

  @Test
  void headersMapsAndRecordsAreNeutralizedToo() {
    var maps =
        Source.single(Map.of("=a", "=1", "other", "x")).via(Csv.formatMaps(List.of("=a", "b")));
    assertThat(join(maps).utf8String()).isEqualTo("'=a,b\r\n'=1,\r\n");
    var records =
        Source.items(new Entry("=1", -2.5), new Entry(null, 0)).via(Csv.formatRecords(Entry.class));
    assertThat(join(records).utf8String()).isEqualTo("text,amount\r\n'=1,-2.5\r\n,0.0\r\n");
  }

  @Test
  void withNoRecordsTheHeaderIsStillWritten() {
    var settings = DEFAULTS.withColumn("amount", "Amount (EUR)").withByteOrderMark(true);
    assertThat(
            join(Source.<Entry>empty().via(Csv.formatRecords(Entry.class, settings))).utf8String())
        .isEqualTo("\uFEFFtext,Amount (EUR)\r\n");
  }

  @Test
  void utf16HasOneMarkAndTextThatACharsetLacksIsNamed() {
    var rows = Source.items(row("a\nb", "c"), row("d", "€"));
    assertThat(join(rows.via(Csv.formatRows(DEFAULTS.withCharset(UTF_16)))))
        .isEqualTo(ByteString.fromString("\"a\nb\",c\r\nd,€\r\n", UTF_16));
    assertThat(failureOf(rows.via(Csv.formatRows(DEFAULTS.withCharset(ISO_8859_1)))))
        .hasMessageStartingWith("Line 3, column 2: \"€\" cannot be written in ISO-8859-1");
  }

  @Test
  void whatIsWrittenIsReadBackWithTheDefaults() {
    Random random = new Random(mode.name().hashCode());
    List<String> parts =
        List.of("a", "é", " ", ",", ";", "\t", "|", "\"", "\r", "\n", "\uFEFF", "sep=", "#");
    for (int round = 0; round < 300; round++) {
      int width = 1 + random.nextInt(3);
      Stream<String> cells =
          Stream.generate(
              () ->
                  String.join(
                      "",
                      random
                          .ints(random.nextInt(3), 0, parts.size())
                          .mapToObj(parts::get)
                          .toList()));
      List<List<String>> rows = run(Source.from(cells.limit(3L * width).toList()).grouped(width));
      CsvSettings settings =
          DEFAULTS.withSeparator(",;\t|".charAt(round % 4)).withFormulasNeutralized(false);
      assertThat(run(Source.from(rows).via(Csv.formatRows(settings)).via(Csv.parseRows())))
          .isEqualTo(rows);
    }
  }
}

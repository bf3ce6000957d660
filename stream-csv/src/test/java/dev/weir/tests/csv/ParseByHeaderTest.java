package dev.weir.tests.csv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.ByteString;
import dev.weir.csv.Csv;
import dev.weir.csv.CsvSettings;
import dev.weir.stream.Source;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ParseByHeaderTest extends CsvTest {
  record Sale(String item, BigDecimal unitPrice, LocalDate day) {}

  record Count(int count) {
    Count {
      if (count < 0) {
        throw new IllegalArgumentException("negative");
      }
    }
  }

  private static final Sale SALE =
      new Sale("tea", new BigDecimal("1234.50"), LocalDate.of(2024, 2, 1));

  @Test
  void aMapKeepsTheColumnsOrderAndIgnoresCaseInALookUp() {
    var file = Source.single(ByteString.fromString(" Name ,AGE,,\nAda,36,,\nBo,7\n"));
    List<Map<String, String>> maps = run(file.via(Csv.parseMaps()));
    assertThat(maps).map(Map::toString).containsExactly("{Name=Ada, AGE=36}", "{Name=Bo, AGE=7}");
    assertThat(maps.get(0).get("name")).isEqualTo("Ada");
    assertThat(maps.get(0).containsKey("Age")).isTrue();
    assertThat(maps.get(0).get("other")).isNull();
  }

  @Test
  void aBadHeaderFailsTheStreamEvenWithAHandler() {
    CsvSettings lenient = DEFAULTS.withBadRowHandler(bad -> {});
    assertThat(error("a,b,A\n1,2,3\n", Csv.parseMaps(lenient)))
        .startsWith("Line 1, column 3: the header has the name \"A\" in column 1 already");
    assertThat(error("Sales,,\nitem,unitPrice,day\n", Csv.parseRecords(Sale.class, lenient)))
        .startsWith("Line 1: the header has no column \"item\", only \"Sales\"")
        .contains("withSkipLines");
    assertThat(error("count,count\n1,2\n", Csv.parseRecords(Count.class))).contains("already");
  }

  @Test
  void aTitleThatASpreadsheetFilledUpIsNoHeader() {
    assertThat(error("Sales,,\na,b,c\n", Csv.parseMaps()))
        .startsWith("Line 2")
        .contains("withSkipLines");
  }

  @Test
  void aSpaceAfterEachSeparatorIsNoTextIfTheHeaderHasItToo() {
    assertThat(parse("a, \"b\", c\n1, x y, \" z\"\n2,,  w\n", Csv.parseMaps()))
        .containsExactly(
            Map.of("a", "1", "b", "x y", "c", " z"), Map.of("a", "2", "b", "", "c", " w"));
    assertThat(parse("a, b,c\n1, x, y\n", Csv.parseMaps()))
        .containsExactly(Map.of("a", "1", "b", " x", "c", " y"));
  }

  @Test
  void raggedRowsAreFilledUpOrCut() {
    assertThat(parse("a,b\n1\n1,2,3\n", Csv.parseMaps(DEFAULTS.withRaggedRows(true))))
        .containsExactly(Map.of("a", "1", "b", ""), Map.of("a", "1", "b", "2"));
  }

  @Test
  void componentsAreFoundInAnyOrderAndSpelling() {
    for (String header :
        List.of("day,x,unitPrice,item", " DAY ,x,Unit Price,Item", "Day,x,unit_price,ITEM")) {
      assertThat(parse(header + "\n2024/2/1,y, 1234.50 ,tea\n", Csv.parseRecords(Sale.class)))
          .containsExactly(SALE);
    }
    var renamed = Csv.parseRecords(Count.class, DEFAULTS.withColumn("count", "No. of items"));
    assertThat(parse("NO. OF ITEMS\n3", renamed)).containsExactly(new Count(3));
  }

  @Test
  void eachAmbiguityIsRefusedWithTheSettingThatSolvesIt() {
    String file = "item;unitPrice;day\ntea;1.234,50;01.02.2024\n";
    assertThat(error(file, Csv.parseRecords(Sale.class)))
        .startsWith("Line 2, column 2: \"1.234,50\" under \"unitPrice\" is not a number")
        .contains("withDecimalSeparator");
    CsvSettings comma = DEFAULTS.withDecimalSeparator(',');
    assertThat(error(file, Csv.parseRecords(Sale.class, comma))).contains("withGroupingSeparator");
    CsvSettings grouped = comma.withGroupingSeparator('.');
    assertThat(error(file, Csv.parseRecords(Sale.class, grouped)))
        .startsWith("Line 2, column 3")
        .contains("withDateFormat");
    var german = Csv.parseRecords(Sale.class, grouped.withDateFormat("d.M.yyyy"));
    assertThat(parse(file, german)).containsExactly(SALE);
    assertThat(error(file.replace("1.234,50", "1.5"), german)).contains("is not a number");
    assertThat(error(file.replace("01.02", "30.02"), german)).contains("is not a date");
  }

  @Test
  void aWholeNumberIsNeverRoundedOrGuessed() {
    var parser = Csv.parseRecords(Count.class);
    assertThat(parse("count\n+7\n007\n7.0\n", parser)).containsOnly(new Count(7));
    for (String cell : List.of("1.000", "1.5", "1E+3", "0x10", "-", "\"1,000\"")) {
      assertThat(error("count\n" + cell, parser)).contains("is not a whole number");
    }
    assertThat(error("count\n3000000000", parser)).endsWith("is outside the range of int");
    assertThat(error("count,x\n,1", parser)).contains("is empty").contains("Optional");
    assertThat(error("count\n-1", parser))
        .isEqualTo(
            "Line 2: the constructor of Count threw java.lang.IllegalArgumentException: negative");
  }

  enum State {
    NEW,
    IN_STOCK
  }

  record Everything(
      boolean flag,
      byte tiny,
      short small,
      Integer boxed,
      long large,
      float single,
      double twice,
      BigInteger huge,
      LocalTime time,
      LocalDateTime local,
      OffsetDateTime offset,
      Instant instant,
      UUID id,
      State state,
      Optional<String> note,
      Optional<LocalDate> due) {}

  @Test
  void everyTypeIsReadAsPeopleWriteItAndComesBackTheSame() {
    String header =
        "flag,tiny,small,boxed,large,single,twice,huge,time,local,offset,instant,id,state,note,due\n";
    String cells =
        "Yes,1,2,\u22123,4,.5,-1.5E-7,99999999999999999999,1:05 pm,2024-02-01 9:30,2024-02-01 09:30:15+01,"
            + "2024-02-01T09:30:15.25Z,00000000-0000-0001-0000-000000000002,in stock,,2024-12-31";
    Everything expected =
        new Everything(
            true,
            (byte) 1,
            (short) 2,
            -3,
            4,
            0.5f,
            -1.5e-7,
            new BigInteger("9".repeat(20)),
            LocalTime.of(13, 5),
            LocalDateTime.of(2024, 2, 1, 9, 30),
            OffsetDateTime.parse("2024-02-01T09:30:15+01:00"),
            Instant.parse("2024-02-01T09:30:15.25Z"),
            new UUID(1, 2),
            State.IN_STOCK,
            Optional.empty(),
            Optional.of(LocalDate.of(2024, 12, 31)));
    var file = Source.single(ByteString.fromString(header + cells));
    assertThat(run(file.via(Csv.parseRecords(Everything.class)))).containsExactly(expected);
    for (CsvSettings settings :
        List.of(
            DEFAULTS,
            DEFAULTS.withDecimalSeparator(',').withDateFormat("d MMMM yyyy", Locale.GERMAN))) {
      var again =
          Source.single(expected)
              .via(Csv.formatRecords(Everything.class, settings))
              .via(Csv.parseRecords(Everything.class, settings));
      assertThat(run(again)).containsExactly(expected);
    }
  }
}

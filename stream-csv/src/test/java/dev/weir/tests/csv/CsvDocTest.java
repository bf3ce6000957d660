package dev.weir.tests.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.ByteString;
import dev.weir.csv.Csv;
import dev.weir.csv.CsvException;
import dev.weir.csv.CsvSettings;
import dev.weir.io.FileIO;
import dev.weir.stream.Source;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The programs of docs/csv.md. */
class CsvDocTest {
  record Sale(String item, int quantity, BigDecimal unitPrice, LocalDate day) {}

  @TempDir Path directory;

  @Test
  void readingAndWriting() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("sales.csv"),
            "Item,Quantity,Unit Price,Day\ntea,2,3.50,2024-02-01\njam,1,4,2024-02-02\n");
    Path large = directory.resolve("large.csv");
    var done =
        FileIO.fromPath(file)
            .via(Csv.parseRecords(Sale.class))
            .filter(sale -> sale.quantity() > 1)
            .via(Csv.formatRecords(Sale.class))
            .runWith(FileIO.toPath(large));
    done.toCompletableFuture().join();
    assertThat(Files.readAllLines(large))
        .containsExactly("item,quantity,unitPrice,day", "tea,2,3.50,2024-02-01");
  }

  @Test
  void aGermanSpreadsheet() {
    List<CsvException> badRows = new ArrayList<>();
    CsvSettings german =
        CsvSettings.create()
            .withCharset(Charset.forName("windows-1252"))
            .withDecimalSeparator(',')
            .withDateFormat("d.M.yyyy")
            .withBadRowHandler(badRows::add);
    String file = "item;quantity;unit price;day\nKäse;two;3,50;1.2.2024\nKäse;2;3,50;1.2.2024\n";
    List<Sale> sales =
        Source.single(ByteString.fromString(file, ISO_8859_1))
            .via(Csv.parseRecords(Sale.class, german))
            .toList();
    assertThat(sales)
        .containsExactly(new Sale("Käse", 2, new BigDecimal("3.50"), LocalDate.of(2024, 2, 1)));
    assertThat(badRows)
        .map(Throwable::getMessage)
        .containsExactly("Line 2, column 2: \"two\" under \"quantity\" is not a whole number");
  }
}

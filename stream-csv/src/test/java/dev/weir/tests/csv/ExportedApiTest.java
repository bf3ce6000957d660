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
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportedApiTest {
  private static final CsvSettings DEFAULTS = CsvSettings.create();

  record Tags(List<String> tags) {}

  record Name(String name) {}

  @Test
  void noHiddenTypeIsInAnExportedSignature() throws Exception {
    Signatures.assertNoneNamesAHiddenType(CsvSettings.class);
  }

  @Test
  void whatCannotWorkIsRefusedWhenTheFlowIsDeclared() {
    assertThatThrownBy(() -> Csv.parseRows(null)).hasMessage("settings must not be null");
    assertThatThrownBy(() -> Csv.parseRecords(Tags.class)).hasMessageContaining("Tags.tags");
    assertThatThrownBy(() -> Csv.parseRecords(Name.class, DEFAULTS.withColumn("nmae", "x")))
        .hasMessageContaining("'nmae'");
    assertThatThrownBy(() -> Csv.parseRecords(Name.class, DEFAULTS.withGroupingSeparator('.')))
        .hasMessageContaining("both '.'");
    assertThatThrownBy(() -> DEFAULTS.withSeparator('"')).hasMessageStartingWith("separator");
    assertThatThrownBy(() -> DEFAULTS.withDateFormat("dd/mm/yyyy")).hasMessageContaining("month (M)");
    assertThatThrownBy(() -> Csv.formatRows(DEFAULTS.withCharset(ISO_8859_1).withByteOrderMark(true)))
        .hasMessageContaining("no byte-order mark");
  }
}

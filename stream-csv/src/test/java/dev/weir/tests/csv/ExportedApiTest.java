package dev.weir.tests.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.csv.Csv;
import dev.weir.csv.CsvSettings;
import dev.weir.tests.support.Signatures;
import java.util.List;
import org.junit.jupiter.api.Test;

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
    assertThatThrownBy(() -> DEFAULTS.withDateFormat("dd/mm/yyyy"))
        .hasMessageContaining("month (M)");
    assertThatThrownBy(
            () -> Csv.formatRows(DEFAULTS.withCharset(ISO_8859_1).withByteOrderMark(true)))
        .hasMessageContaining("no byte-order mark");
  }
}

package dev.weir.tests.kafka;

import dev.weir.kafka.ConsumerSettings;
import dev.weir.tests.support.Signatures;
import org.junit.jupiter.api.Test;

class ExportedApiTest {
  @Test
  void noInternalTypeIsInAnExportedSignature() throws Exception {
    Signatures.assertNoneNamesAHiddenType(ConsumerSettings.class);
  }
}

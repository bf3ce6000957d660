package dev.weir.tests.monitor;

import dev.weir.monitor.StreamMetrics;
import dev.weir.tests.support.Signatures;
import org.junit.jupiter.api.Test;

class ExportedApiTest {
  @Test
  void noInternalTypeIsInAnExportedSignature() throws Exception {
    Signatures.assertNoneNamesAHiddenType(StreamMetrics.class);
  }
}

package dev.weir.tests.restart;

import dev.weir.restart.RestartSettings;
import dev.weir.tests.support.Signatures;
import org.junit.jupiter.api.Test;

class ExportedApiTest {
  @Test
  void noInternalTypeIsInAnExportedSignature() throws Exception {
    Signatures.assertNoneNamesAHiddenType(RestartSettings.class);
  }
}

package dev.weir.tests.remote;

import dev.weir.remote.Node;
import dev.weir.tests.support.Signatures;
import org.junit.jupiter.api.Test;

class ExportedApiTest {
  @Test
  void noInternalTypeIsInAnExportedSignature() throws Exception {
    Signatures.assertNoneNamesAHiddenType(Node.class);
  }
}

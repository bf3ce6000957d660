package dev.weir.tests.actors;

import dev.weir.actors.ActorSystem;
import dev.weir.tests.support.Signatures;
import org.junit.jupiter.api.Test;

class ExportedApiTest {
  @Test
  void noInternalTypeIsInAnExportedSignature() throws Exception {
    Signatures.assertNoneNamesAHiddenType(ActorSystem.class);
  }
}

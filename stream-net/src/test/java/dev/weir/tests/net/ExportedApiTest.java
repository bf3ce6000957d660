package dev.weir.tests.net;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.net.Tcp;
import dev.weir.net.TcpSettings;
import dev.weir.tests.support.Signatures;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ExportedApiTest {
  @Test
  void noHiddenTypeIsInAnExportedSignature() throws Exception {
    Signatures.assertNoneNamesAHiddenType(Tcp.class);
  }

  @Test
  void badArgumentsAreRefusedByName() {
    TcpSettings settings = TcpSettings.create();
    assertThatThrownBy(() -> Tcp.bind(null, 0)).hasMessage("host must not be null");
    assertThatThrownBy(() -> Tcp.bind(" ", 0)).hasMessage("host must not be blank");
    assertThatThrownBy(() -> Tcp.outgoingConnection("localhost", 0))
        .hasMessage("port must be from 1 to 65535, but is 0");
    assertThatThrownBy(() -> settings.withMaxConnections(0))
        .hasMessageStartingWith("maxConnections");
    assertThatThrownBy(() -> settings.withIdleTimeout(Duration.ZERO))
        .hasMessageStartingWith("timeout must be positive");
  }
}

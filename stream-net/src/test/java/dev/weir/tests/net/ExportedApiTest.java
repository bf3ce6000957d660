package dev.weir.tests.net;

import static dev.weir.tests.net.Identity.OTHER;
import static dev.weir.tests.net.Identity.SERVER;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.AfterEach;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.ByteString;
import dev.weir.AbruptTerminationException;
import dev.weir.Pair;
import dev.weir.graph.ActorAttributes;
import dev.weir.io.Text;
import dev.weir.net.StreamTcpException;
import dev.weir.net.Tcp;
import dev.weir.net.Tcp.IncomingConnection;
import dev.weir.net.Tcp.ServerBinding;
import dev.weir.net.TcpIdleTimeoutException;
import dev.weir.net.TcpSettings;
import dev.weir.net.TlsSettings;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.ChildJvm;
import dev.weir.tests.support.Signatures;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
    assertThatThrownBy(() -> settings.withMaxConnections(0)).hasMessageStartingWith("maxConnections");
    assertThatThrownBy(() -> settings.withIdleTimeout(Duration.ZERO))
        .hasMessageStartingWith("timeout must be positive");
  }
}

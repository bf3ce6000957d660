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

@ParameterizedClass
@ValueSource(strings = {"-tls1_2", "-tls1_3"})
class OpenSslTest extends NetTest {
  @Parameter String version;

  @BeforeEach
  void needsOpenSsl() throws InterruptedException {
    boolean present;
    try {
      present = new ProcessBuilder("openssl", "version").start().waitFor() == 0;
    } catch (IOException absent) {
      present = false;
    }
    assumeTrue(present, "openssl is not on the PATH");
  }

  private Process openssl(String arguments) throws IOException {
    Process process =
        new ProcessBuilder(("openssl " + arguments + " " + version).split(" "))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    closing(process::destroyForcibly);
    return process;
  }

  private Process client(int port) throws IOException {
    return openssl(
        "s_client -quiet -verify_return_error -connect 127.0.0.1:%d -CAfile %s -cert %s"
            .formatted(port, SERVER.pem(), OTHER.pem()));
  }

  private Source<IncomingConnection, CompletionStage<ServerBinding>> mutualServer() {
    return Tcp.bindWithTls(
        HOST, 0, TlsSettings.create(SERVER.trusting(OTHER)).withClientCertificateRequired());
  }

  /** Sends each line back reversed, and closes on the line CLOSE. */
  private Process server() throws IOException {
    return openssl(
        "s_server -rev -naccept 1 -accept 127.0.0.1:0 -cert %s -Verify 1 -verify_return_error -CAfile %s"
            .formatted(SERVER.pem(), OTHER.pem()));
  }

  private Flow<ByteString, ByteString, ?> connectionTo(Process server) {
    String line =
        server.inputReader(UTF_8).lines().filter(each -> each.startsWith("ACCEPT ")).findFirst().get();
    int port = Integer.parseInt(line.substring(line.lastIndexOf(':') + 1));
    return Tcp.outgoingConnectionWithTls(HOST, port, TlsSettings.create(OTHER.trusting(SERVER)));
  }

  @Test
  void sClientGetsAllOfAnAnswerAndAProperEnd() throws Exception {
    ByteString answer = noise(1_000_000);
    Process client = client(serve(mutualServer(), ECHO.take(1).concat(Source.single(answer))));
    client.getOutputStream().write('!');
    client.getOutputStream().flush();
    assertThat(client.getInputStream().readAllBytes())
        .isEqualTo(bytes("!").concat(answer).toArray());
    assertThat(client.waitFor()).isZero();
  }

  @Test
  void anSClientThatIsKilledFailsTheStream() throws Exception {
    Process client = client(serve(mutualServer(), sending(thenSilent("!"))));
    assertThat(client.getInputStream().read()).isEqualTo('!');
    client.destroyForcibly();
    assertThat(failureOf(served.take())).isInstanceOf(StreamTcpException.class);
  }

  @Test
  void sServerAnswersAndCloses() throws IOException {
    assertThat(await(exchange(text("weir\nCLOSE\n"), connectionTo(server()))))
        .isEqualTo(bytes("riew\n"));
  }

  @Test
  void anSServerThatIsKilledFailsTheStream() throws IOException {
    Process server = server();
    var answer =
        exchange(thenSilent("a\n"), connectionTo(server).wireTap(chunk -> server.destroyForcibly()));
    assertThat(failureOf(answer)).isInstanceOf(StreamTcpException.class);
  }
}

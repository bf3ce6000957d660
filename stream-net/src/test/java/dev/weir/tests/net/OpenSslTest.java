package dev.weir.tests.net;

import static dev.weir.tests.net.Identity.OTHER;
import static dev.weir.tests.net.Identity.SERVER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weir.ByteString;
import dev.weir.net.StreamTcpException;
import dev.weir.net.Tcp;
import dev.weir.net.Tcp.IncomingConnection;
import dev.weir.net.Tcp.ServerBinding;
import dev.weir.net.TlsSettings;
import dev.weir.stream.Flow;
import dev.weir.stream.Source;
import java.io.IOException;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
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
        server
            .inputReader(UTF_8)
            .lines()
            .filter(each -> each.startsWith("ACCEPT "))
            .findFirst()
            .get();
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
        exchange(
            thenSilent("a\n"), connectionTo(server).wireTap(chunk -> server.destroyForcibly()));
    assertThat(failureOf(answer)).isInstanceOf(StreamTcpException.class);
  }
}

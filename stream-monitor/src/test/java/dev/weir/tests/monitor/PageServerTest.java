package dev.weir.tests.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.monitor.LivePage;
import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageServerTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @AutoClose private final Materializer materializer = Materializer.create();
  @AutoClose private final LivePage page = LivePage.start(materializer);

  /** On a plain socket to the page, since an HTTP client does not let its user choose the Host. */
  private static String ask(LivePage page, String request, String... hosts) throws IOException {
    StringBuilder text = new StringBuilder(request + " HTTP/1.0\r\n");
    for (String host : hosts) {
      text.append("Host: ").append(host).append("\r\n");
    }
    try (Socket socket = new Socket(LOOPBACK, page.uri().getPort())) {
      socket.getOutputStream().write((text + "\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void listensOnLoopbackAndAllowsOnlyItsOwnFiles() throws IOException {
    assertThat(InetAddress.getByName(page.uri().getHost())).isEqualTo(LOOPBACK);
    assertThat(ask(page, "GET /", page.uri().getAuthority()))
        .startsWith("HTTP/1.1 200")
        .containsIgnoringCase("Content-Security-Policy: default-src 'none'; script-src 'self';")
        .contains("<title>Weir")
        .doesNotContain("unsafe-", "http:", "https:");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"localhost", "LOCALHOST:9", "127.0.0.1:80", "[::1]:1", "[0:0:0:0:0:0:0:1]"})
  void answersToTheNamesOfLoopback(String host) throws IOException {
    assertThat(ask(page, "GET /", host)).startsWith("HTTP/1.1 200");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "other.test",
        "localhost.other.test",
        "127.0.0.1.other.test",
        "localhost:80@other.test",
        "192.0.2.1",
        "[::2]",
        "[:::]",
        ""
      })
  void refusesAForeignHost(String host) throws IOException {
    assertThat(ask(page, "GET /streams.json", host)).startsWith("HTTP/1.1 403");
  }

  @Test
  void refusesNoHostAndTwo() throws IOException {
    assertThat(ask(page, "GET /")).startsWith("HTTP/1.1 403");
    assertThat(ask(page, "GET /", "localhost", "other.test")).startsWith("HTTP/1.1 403");
  }

  @Test
  void answersToNamesThatItIsGiven() throws IOException {
    InetSocketAddress address = new InetSocketAddress(LOOPBACK, 0);
    try (LivePage named = LivePage.start(materializer, address, "Streams.test")) {
      assertThat(ask(named, "GET /", "streams.test:443")).startsWith("HTTP/1.1 200");
      assertThat(ask(named, "GET /", "other.test")).startsWith("HTTP/1.1 403");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LivePage.start(materializer, address, "streams.test:443"))
        .withMessageContaining("'streams.test:443'");
  }

  @Test
  void isReadOnly() throws IOException {
    for (String method : new String[] {"POST", "PUT", "DELETE", "OPTIONS"}) {
      assertThat(ask(page, method + " /streams.json", "localhost")).startsWith("HTTP/1.1 405");
    }
    assertThat(ask(page, "HEAD /", "localhost")).startsWith("HTTP/1.1 200").endsWith("\r\n\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/Assets.class", "/graphviz/../page.js", "/graphviz/package.json"})
  void servesNothingElse(String path) throws IOException {
    assertThat(ask(page, "GET " + path, "localhost")).startsWith("HTTP/1.1 404");
  }

  @Test
  void showsNoElement() throws IOException {
    Source.repeat("a secret").async().to(Sink.never()).named("held").run(materializer);
    assertThat(ask(page, "GET /streams.json", "localhost"))
        .contains("\"name\":\"held\"")
        .doesNotContain("secret");
  }

  @Test
  void aPortInUseIsNamedAndIsFreeAfterClosing() throws IOException {
    int port = page.uri().getPort();
    assertThatThrownBy(() -> LivePage.start(materializer, port))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContainingAll("cannot listen", ":" + port);
    page.close();
    try (LivePage again = LivePage.start(materializer, port)) {
      assertThat(ask(again, "GET /", "localhost")).startsWith("HTTP/1.1 200");
    }
  }
}

package dev.weir.tests.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Request and response bodies of the JDK's client, against a server on loopback. */
class HttpClientTest {
  @AutoClose private final Materializer materializer = Materializer.create();
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final CompletableFuture<IOException> hungUp = new CompletableFuture<>();
  private HttpServer server;

  @BeforeEach
  void startServer() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/echo", HttpClientTest::echo);
    server.createContext("/endless", this::endless);
    server.start();
  }

  @AfterEach
  void stopServer() {
    server.stop(0);
  }

  private static void echo(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = exchange.getRequestBody().readAllBytes();
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write(body);
    }
  }

  private void endless(HttpExchange exchange) {
    try (exchange) {
      exchange.sendResponseHeaders(200, 0);
      while (true) {
        exchange.getResponseBody().write(new byte[4096]);
      }
    } catch (IOException failure) {
      hungUp.complete(failure);
    }
  }

  private HttpRequest.Builder request(String path) throws URISyntaxException {
    InetSocketAddress address = server.getAddress();
    return HttpRequest.newBuilder(
        new URI(
            "http",
            null,
            address.getAddress().getHostAddress(),
            address.getPort(),
            path,
            null,
            null));
  }

  private HttpRequest upload(Source<String, ?> lines) throws URISyntaxException {
    var body =
        lines
            .map(line -> ByteBuffer.wrap((line + "\n").getBytes(UTF_8)))
            .toFlowPublisher(materializer);
    return request("/echo").POST(BodyPublishers.fromPublisher(body)).build();
  }

  @Test
  void aStreamGoesUpAndComesBackAsAStream() throws Exception {
    List<String> lines = IntStream.range(0, 5_000).mapToObj(n -> "größe " + n).toList();
    var download =
        Source.<String>asFlowSubscriber().toMat(Sink.<String>seq(), Keep.both()).run(materializer);
    var response =
        client.send(upload(Source.from(lines)), BodyHandlers.fromLineSubscriber(download.first()));
    assertThat(response.statusCode()).isEqualTo(200);
    assertThat(download.second().toCompletableFuture().join()).isEqualTo(lines);
  }

  @Test
  void aRequestCanBeSentAgain() throws Exception {
    var request = upload(Source.items("a", "b"));
    assertThat(client.send(request, BodyHandlers.ofString()).body()).isEqualTo("a\nb\n");
    assertThat(client.send(request, BodyHandlers.ofString()).body()).isEqualTo("a\nb\n");
  }

  @Test
  void aFailedUploadFailsTheRequest() throws Exception {
    var request = upload(Source.failed(new IllegalStateException("no more lines")));
    assertThatThrownBy(() -> client.send(request, BodyHandlers.discarding()))
        .hasStackTraceContaining("no more lines");
  }

  @Test
  void cancellingADownloadClosesTheConnection() throws Exception {
    var body = client.send(request("/endless").build(), BodyHandlers.ofPublisher()).body();
    var chunks = Source.fromFlowPublisher(body).take(10).runWith(Sink.count(), materializer);
    assertThat(chunks.toCompletableFuture().join()).isEqualTo(10);
    assertThat(hungUp.join()).isNotNull();
  }
}

package dev.weir.cookbook;

import static dev.weir.cookbook.Waiting.await;
import static dev.weir.cookbook.Waiting.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.weir.ByteString;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class HttpBodiesTest {
  private final HttpBodies http = new HttpBodies(HttpClient.newHttpClient());
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
  private final CompletableFuture<IOException> hungUp = new CompletableFuture<>();
  private final byte[] content = new byte[1 << 20];

  HttpBodiesTest() throws IOException {
    new Random(1).nextBytes(content);
  }

  @AfterEach
  void stopServer() {
    server.stop(0);
  }

  private URI serve(HttpHandler handler) {
    server.createContext("/", handler);
    server.start();
    return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/");
  }

  /** Sends up to a gigabyte, which is more than the sockets and the stream can hold. */
  private void answerUntilHungUp(HttpExchange exchange, int status) {
    try (exchange) {
      exchange.sendResponseHeaders(status, 0);
      for (int i = 0; i < 1024; i++) {
        exchange.getResponseBody().write(content);
      }
    } catch (IOException closed) {
      hungUp.complete(closed);
    }
  }

  @Test
  void anUploadBeginsWhileItsSourceRunsAndGoesOnPastAnEmptyChunk() throws Exception {
    CompletableFuture<ByteString> rest = new CompletableFuture<>();
    CompletableFuture<byte[]> received = new CompletableFuture<>();
    URI uri =
        serve(
            exchange -> {
              try (exchange) {
                assertThat(exchange.getRequestBody().read()).isEqualTo('a');
                rest.complete(ByteString.fromArray(content));
                received.complete(exchange.getRequestBody().readAllBytes());
                exchange.sendResponseHeaders(201, -1);
              }
            });
    var bytes =
        Source.items("a", "").map(ByteString::fromString).concat(Source.completionStage(rest));

    assertThat(await(http.upload(uri, bytes)).statusCode()).isEqualTo(201);
    assertThat(await(received)).isEqualTo(content);
  }

  @Test
  void aSourceThatFailsFailsTheUpload() {
    URI uri = serve(exchange -> exchange.getRequestBody().readAllBytes());

    assertThat(failureOf(http.upload(uri, Source.failed(new IOException("No disk")))))
        .hasMessageContaining("No disk");
  }

  @Test
  void eachRunDownloadsTheWholeBody() throws Exception {
    var download =
        http.download(
            serve(
                exchange -> {
                  try (exchange) {
                    exchange.sendResponseHeaders(200, 0);
                    exchange.getResponseBody().write(content);
                  }
                }));

    for (int i = 0; i < 2; i++) {
      assertThat(await(download.runWith(Sink.<ByteString>reduce(ByteString::concat))).toArray())
          .isEqualTo(content);
    }
  }

  @Test
  void aCancellationClosesTheConnection() throws Exception {
    await(http.download(serve(exchange -> answerUntilHungUp(exchange, 200))).runWith(Sink.head()));

    await(hungUp);
  }

  @Test
  void soDoesOneBeforeTheResponse() throws Exception {
    CompletableFuture<HttpExchange> asked = new CompletableFuture<>();
    await(http.download(serve(asked::complete)).take(0).runWith(Sink.ignore()));

    answerUntilHungUp(await(asked), 200);
    assertThat(hungUp).isDone();
  }

  @Test
  void anotherStatusFailsTheStreamAndClosesTheConnection() throws Exception {
    URI uri = serve(exchange -> answerUntilHungUp(exchange, 503));

    assertThat(failureOf(http.download(uri).runWith(Sink.ignore())))
        .hasMessage(uri + " answered 503");
    await(hungUp);
  }

  @Test
  void aServerThatDoesNotAnswerFailsTheStream() {
    assertThat(failureOf(http.download(serve(HttpExchange::close)).runWith(Sink.ignore())))
        .isInstanceOf(IOException.class);
  }

  @Test
  void aBodyThatIsCutShortFailsTheStream() {
    URI uri =
        serve(
            exchange -> {
              exchange.sendResponseHeaders(200, content.length + 1);
              exchange.getResponseBody().write(content);
              throw new IOException("The server closes the connection for this");
            });

    assertThat(failureOf(http.download(uri).runWith(Sink.ignore())))
        .isInstanceOf(IOException.class);
  }
}

package dev.weir.monitor.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.weir.Loggers;
import dev.weir.runtime.Dispatcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Answers a browser. Each request has a thread of its own, so stuck streams cannot hold it up. */
public final class PageServer {
  private static final String ONLY_OWN_FILES =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  @SuppressWarnings("ArrayRecordComponent") // A reply is sent once, and never compared.
  private record Reply(int status, String type, byte[] body) {
    static Reply text(int status, String message) {
      return new Reply(status, "text/plain; charset=utf-8", (message + "\n").getBytes(UTF_8));
    }
  }

  private final Sampler sampler;
  private final KnownHosts hosts;
  private final Assets assets = new Assets();
  private final HttpServer server;

  private PageServer(Sampler sampler, InetSocketAddress address, String[] hostNames) {
    this.sampler = sampler;
    hosts = new KnownHosts(address, hostNames);
    try {
      server = HttpServer.create(address, 0);
    } catch (IOException failure) {
      throw new UncheckedIOException(
          "The live page cannot listen on " + address + ": " + failure.getMessage(), failure);
    }
  }

  public static PageServer start(Sampler sampler, InetSocketAddress address, String[] hostNames) {
    PageServer page = new PageServer(sampler, address, hostNames);
    Executor daemons = Dispatcher.blocking()::dispatch;
    page.server.createContext("/", page::serve);
    page.server.setExecutor(daemons);
    // The server's own thread is a daemon only if a daemon starts it.
    CompletableFuture.runAsync(page.server::start, daemons).join();
    return page;
  }

  public URI uri() {
    InetAddress bound = server.getAddress().getAddress();
    InetAddress host = bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound;
    try {
      return new URI(
          "http", null, host.getHostAddress(), server.getAddress().getPort(), "/", null, null);
    } catch (URISyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  public void stop() {
    server.stop(0);
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = replyTo(exchange);
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", reply.type);
      headers.set("Content-Security-Policy", ONLY_OWN_FILES);
      headers.set("Cross-Origin-Resource-Policy", "same-origin");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cache-Control", "no-store");
      headers.set("Allow", "GET, HEAD");
      if (exchange.getRequestMethod().equals("HEAD")) {
        exchange.sendResponseHeaders(reply.status, -1);
      } else {
        exchange.sendResponseHeaders(reply.status, reply.body.length);
        exchange.getResponseBody().write(reply.body);
      }
    }
  }

  private Reply replyTo(HttpExchange request) throws IOException {
    List<String> host = request.getRequestHeaders().getOrDefault("Host", List.of());
    if (host.size() != 1 || !hosts.allow(host.get(0), request.getLocalAddress().getAddress())) {
      return Reply.text(403, "Unknown Host. Use localhost, or give the name to LivePage.start.");
    }
    if (!List.of("GET", "HEAD").contains(request.getRequestMethod())) {
      return Reply.text(405, "This page is read-only.");
    }
    String path = request.getRequestURI().getPath();
    if (path.equals("/streams.json")) {
      return measure();
    }
    Assets.Asset asset = assets.find(path);
    return asset == null
        ? Reply.text(404, "There is no such page.")
        : new Reply(200, asset.type(), asset.read());
  }

  private Reply measure() throws IOException {
    try {
      return new Reply(200, "application/json", PageJson.of(sampler.measure().join()));
    } catch (RuntimeException failure) {
      String message = "The live page could not look at the streams";
      Loggers.named("dev.weir.monitor").log(Level.ERROR, message, failure);
      return Reply.text(500, message + "; see the log.");
    }
  }
}

package dev.weir.tests.monitor;

import static java.net.http.HttpResponse.BodyHandlers.ofString;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.weir.monitor.LivePage;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What the page's script is told, as far as the tests look at it. */
public record Measurement(int streamCount, List<Network> networks) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

  public record Stage(String operator, int count, boolean stuck) {}

  public record Link(int from, int to, Double rate, double pressure) {}

  public record Bottleneck(int position, String stage, String reason) {}

  public record Network(
      String state,
      int streamCount,
      int stageCount,
      List<Stage> stages,
      List<Link> links,
      List<String> explanations,
      Bottleneck bottleneck) {
    Link linkFrom(String operator) {
      return links.stream()
          .filter(link -> stages.get(link.from).operator.equals(operator))
          .findFirst()
          .orElseThrow();
    }

    String culprit() {
      return bottleneck == null ? "none" : stages.get(bottleneck.position).operator;
    }
  }

  static CompletableFuture<Measurement> from(LivePage page) {
    HttpRequest request = HttpRequest.newBuilder(page.uri().resolve("streams.json")).build();
    return CLIENT.sendAsync(request, ofString()).thenApply(response -> parse(response.body()));
  }

  private static Measurement parse(String json) {
    try {
      return JSON.std.beanFrom(Measurement.class, json);
    } catch (IOException failure) {
      throw new AssertionError(json, failure);
    }
  }
}

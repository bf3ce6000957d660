package dev.weir.tests.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.hubs.MergeHub;
import dev.weir.monitor.LivePage;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;

/** The page in a real browser. Looking for an element waits until it is there. */
class BrowserTest {
  @AutoClose private static Browser browser;

  @AutoClose private final Materializer materializer = Materializer.create();
  @AutoClose private final LivePage page = LivePage.start(materializer);

  @BeforeAll
  static void openBrowser() throws Exception {
    browser = Browser.open();
  }

  @AfterEach
  void leavePage() {
    browser.driver().get("about:blank");
    errors();
  }

  private void visit() {
    browser.driver().get(page.uri().toString());
  }

  private static WebElement find(String selector) {
    return browser.driver().findElement(By.cssSelector(selector));
  }

  private static List<String> texts(String selector) {
    return browser.driver().findElements(By.cssSelector(selector)).stream()
        .map(element -> element.getDomProperty("textContent"))
        .toList();
  }

  private static void awaitStatus(String start) {
    browser.driver().findElement(By.xpath("//*[@id='status'][starts-with(., '" + start + "')]"));
  }

  /** Those since the last call: of scripts, of requests, and of the content security policy. */
  private static List<?> errors() {
    return browser.driver().manage().logs().get("browser").getAll();
  }

  @Test
  void drawsRatesBackpressureAndTheBottleneckBesideTheExplanation() {
    Graphs.throttled("orders").run(materializer);
    visit();

    assertThat(find(".stage.bottleneck").getText()).contains("throttle", "limit", "BOTTLENECK");
    assertThat(texts(".stage .operator"))
        .containsExactly("iterate", "throttle", "filter", "ignore");
    assertThat(texts(".link text")).hasSize(3).allMatch(rate -> rate.matches("[\\d.]+/s"));
    assertThat(texts(".link.backpressured")).hasSize(1);
    assertThat(find(".link.backpressured path").getCssValue("stroke"))
        .isNotEqualTo(find(".link.flowing path").getCssValue("stroke"));
    assertThat(find("aside").getText()).contains("throttle in 'orders/limit'", "Stream 'orders'");

    Rectangle source = find(".stage").getRect();
    Rectangle throttle = find(".stage.bottleneck").getRect();
    assertThat(throttle.y).isGreaterThan(source.y + source.height);
    assertThat(find("aside").getRect().x).isGreaterThan(throttle.x + throttle.width);
    assertThat(errors()).isEmpty();
  }

  @Test
  void namesStayText() {
    String name = "<img src=x> \"]; a -> b } \\N &amp; </script> 河";
    Sink<Object, ?> intoHub =
        MergeHub.of(Object.class).to(Sink.never()).named(name).run(materializer);
    Source.repeat(1)
        .via(Flow.of(Integer.class).map(n -> n).named(name))
        .to(intoHub)
        .named("producer")
        .run(materializer);
    visit();

    awaitStatus("2 streams");
    assertThat(texts(".frame")).containsExactlyInAnyOrder(name, "producer");
    assertThat(texts(".stage .name")).contains(name);
    assertThat(texts(".title")).containsExactly(name + ", producer");
    assertThat(find("aside").getText()).contains(name);
    assertThat(browser.driver().executeScript("return document.images.length")).isEqualTo(0L);
    assertThat(errors()).isEmpty();
  }

  @Test
  void followsStreamsAsTheyComeAndGoAndSaysWhenTheApplicationIsGone() {
    visit();
    awaitStatus("No stream is running");

    Graphs.deadlocked().run(materializer);
    assertThat(find("[data-state=deadlocked] aside").getText()).contains("is in a deadlock");
    assertThat(texts(".stage.stuck .operator")).containsExactlyInAnyOrder("Broadcast", "Concat");

    materializer.shutdown();
    awaitStatus("No stream is running");
    assertThat(find("main").getText()).isEmpty();
    assertThat(errors()).isEmpty();

    page.close();
    awaitStatus("No answer");
  }
}

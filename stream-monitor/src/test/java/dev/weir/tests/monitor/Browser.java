package dev.weir.tests.monitor;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Headless Chromium from the {@code PATH}, which can reach only this machine. */
record Browser(ChromeDriverService service, RemoteWebDriver driver) implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofMinutes(1);

  /** Skips the test if there is none; but in CI, fails it. */
  static Browser open() throws Exception {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(find("chromium"))
            .addArguments(
                "--headless=new",
                "--no-sandbox", // CI runs as root.
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1200,900");
    options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(find("chromedriver")).build();
    service.start();
    try {
      RemoteWebDriver driver = new RemoteWebDriver(service.getUrl(), options, false);
      driver.manage().timeouts().implicitlyWait(PATIENCE);
      return new Browser(service, driver);
    } catch (RuntimeException failure) {
      service.stop();
      throw failure;
    }
  }

  private static File find(String command) {
    Optional<File> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(directory -> new File(directory, command))
            .filter(File::canExecute)
            .findFirst();
    String missing = command + " is not on the PATH";
    assumeTrue(found.isPresent() || Boolean.parseBoolean(System.getenv("CI")), missing);
    return found.orElseThrow(() -> new AssertionError(missing + ", and CI must test the page"));
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      service.stop();
    }
  }
}

package dev.weir.examples.demo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.stream.Flow;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.ChildJvm;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
  private static final String LOG =
      """
      192.0.2.1 - - [01/Jan/2025:12:00:00 +0000] "GET /a?x=1 HTTP/1.1" 200 100
      2001:db8::1 - a user [01/Jan/2025:12:00:01 +0000] "GET /a HTTP/1.1" 304 - "-" "cut off, caf\u00e9

      192.0.2.2 - - [01/Jan/2025:12:00:02 +0000] "GET /\\"b HTTP/1.0" 200 3000000000 "-" "agent"
      192.0.2.3 - - [01/Jan/2025:12:00:03 +0000] "-" 408 0
      192.0.2.4 - - [01/Jan/2025:12:00:04 +0000] "GET /no-size HTTP/1.1" 200
      not a request
      """;
  private static final List<String> SUMMARY =
      List.of(
          "requests: 4",
          "unparsed: 2",
          "bytes: 3000000100",
          "status 200: 2",
          "status 304: 1",
          "status 408: 1");

  @TempDir Path directory;

  private Path file(byte[] content) throws IOException {
    return Files.write(Files.createTempFile(directory, "access", ".log"), content);
  }

  private Path file(String content) throws IOException {
    return file(content.getBytes(UTF_8));
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream zipped = new GZIPOutputStream(bytes)) {
      zipped.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static String line(String path, String bytes) {
    return "192.0.2.1 - - [01/Jan/2025:12:00:00 +0000] \"GET "
        + path
        + " HTTP/1.1\" 200 "
        + bytes
        + "\n";
  }

  private static Totals count(Path... files) {
    return Demo.count(LogFiles.read(List.of(files)), Flow.fromFunction(Request::parse))
        .toCompletableFuture()
        .join();
  }

  private static List<String> demo(String... arguments) throws Exception {
    return ChildJvm.run(Demo.class, List.of("-Xmx32m"), arguments).lines().toList();
  }

  private static void assertFailsWithOneLine(int status, String message, String... arguments) {
    assertThatThrownBy(() -> demo(arguments))
        .extracting(failure -> failure.getMessage().lines().toList())
        .isEqualTo(List.of(Demo.class.getName() + " exited with " + status + ":", message));
  }

  @Test
  void printsTheTotalsAndThenTheTopPaths() throws Exception {
    assertThat(demo(file(LOG).toString()))
        .startsWith(SUMMARY.toArray(String[]::new))
        .endsWith("top paths:", "         2  /a", "         1  -", "         1  /\\\"b")
        .hasSize(SUMMARY.size() + 4);
  }

  @Test
  void aLogGivesTheSameTotalsHoweverItWasSaved() throws IOException {
    List<Path> variants =
        List.of(
            file(LOG.replace("\n", "\r\n")),
            file("\uFEFF" + LOG.strip()),
            file(LOG.replace("\n", " \n\t")),
            file(LOG.getBytes(UTF_16)),
            file(LOG.getBytes(ISO_8859_1)),
            file(LOG.replace('\n', '\r')),
            file(LOG.replace(' ', '\u00a0').replace("\n\n", "\n")),
            file(gzip(LOG.replace('\n', '\r'))),
            file(gzip(LOG)));
    assertThat(variants).allSatisfy(file -> assertThat(count(file).summary()).isEqualTo(SUMMARY));
  }

  @Test
  void addsUpSeveralLogsOfWhichOneIsEmpty() throws IOException {
    assertThat(count(file(LOG.repeat(500)), file(""), file(gzip(LOG.repeat(500)))).summary())
        .startsWith("requests: 4000", "unparsed: 2000", "bytes: 3000000100000");
  }

  @Test
  void hugeSizesAreNeitherCutNorWrappedAround() throws IOException {
    String log =
        line("/", "9".repeat(18)).repeat(10) + line("/", "9".repeat(19)) + line("/", "1,234");
    assertThat(count(file(log)).summary())
        .startsWith("requests: 10", "unparsed: 2", "bytes: 9999999999999999990");
  }

  @Test
  void aLongLineOfEscapesDoesNotOverflowTheStack() throws IOException {
    assertThat(count(file(line("/" + "a\\\"".repeat(300_000), "1"))).summary())
        .startsWith("requests: 1");
  }

  @Test
  void crashesChangeNoTotal() throws Exception {
    // 600 calls succeed, and one crashes after every two of them but the last.
    String log = file(LOG.repeat(100)).toString();
    assertThat(demo("--fail-every", "3", log))
        .contains("restarts: 299")
        .filteredOn(line -> !line.startsWith("restarts"))
        .isEqualTo(demo(log));
  }

  @Test
  void withNoFileItGeneratesTraffic() throws Exception {
    assertThat(demo()).startsWith("requests: 300000", "unparsed: 0");
  }

  @Test
  void controlCharactersNeverReachTheTerminal() throws Exception {
    assertThat(demo(file(line("/\u001b[2J\r\u009b\u202e", "1")).toString()))
        .endsWith("         1  /<U+001B>[2J<U+000D><U+009B><U+202E>");
  }

  @Test
  void morePathsThanFitInTheHeapGiveCountsThatAreSaidToBeApproximate() throws Exception {
    Path log = directory.resolve("large.log");
    try (Writer writer = Files.newBufferedWriter(log)) {
      for (int i = 0; i < 200_000; i++) {
        writer.write(line(i % 10 == 0 ? "/hot" : "/" + i + "x".repeat(300), "1"));
      }
    }
    assertThat(demo(log.toString()))
        .startsWith("requests: 200000")
        .containsSequence(
            "top paths (approximate: each count may be up to 18 too low):", "     19982  /hot");
  }

  @Test
  void aFileThatCannotBeReadGetsOneLine() throws IOException {
    String missing = directory.resolve("missing.log").toString();
    assertFailsWithOneLine(1, "demo: " + missing + ": no such file", file(LOG).toString(), missing);
    assertFailsWithOneLine(1, "demo: " + directory + ": Is a directory", directory.toString());
  }

  @Test
  void onlyTheFirstOfManyUnreadableFilesIsNamed() {
    String[] missing = new String[200];
    Arrays.fill(missing, directory.resolve("missing.log").toString());
    assertFailsWithOneLine(1, "demo: " + missing[0] + ": no such file", missing);
  }

  @Test
  void aDamagedLogFailsTheCountAndIsNamed() throws IOException {
    Path truncated = file(Arrays.copyOf(gzip(LOG), 100));
    assertThatThrownBy(() -> count(truncated))
        .satisfies(
            failure ->
                assertThat(LogFiles.explain(failure))
                    .startsWith(truncated + ": ")
                    .containsIgnoringCase("truncated"));
    Path endless = file(LOG + "x".repeat(2_000_000));
    assertThatThrownBy(() -> count(endless))
        .satisfies(
            failure ->
                assertThat(LogFiles.explain(failure))
                    .startsWith(endless + ": ")
                    .containsIgnoringCase("line 8"));
  }

  @Test
  void aLogOfAnotherFormatIsNamedWithTheFormatThatIsWanted() throws IOException {
    String wanted = ": " + FormatCheck.WANTED;
    Path json = file("{\"path\": \"/\", \"status\": 200}\n".repeat(30));
    assertFailsWithOneLine(1, "demo: " + json + wanted, file(LOG).toString(), json.toString());
    assertThatThrownBy(() -> demo("--follow", json.toString()))
        .hasMessageContaining("exited with 1")
        .hasMessageContaining(json + wanted);
    for (Path other :
        List.of(
            file("#Fields: date time cs-method cs-uri-stem\n2025-01-01 12:00:00 GET /a\n"),
            file(gzip("http 2025-01-01T12:00:00Z lb 192.0.2.1:1 200 \"GET /a HTTP/1.1\"")),
            file("BZh91AY&SY\u00ff\u0001".getBytes(ISO_8859_1)))) {
      assertThatThrownBy(() -> count(other))
          .satisfies(failure -> assertThat(LogFiles.explain(failure)).isEqualTo(other + wanted));
    }
    assertThat(count(file("junk\n".repeat(100) + LOG), file(" \n")).summary())
        .startsWith("requests: 4", "unparsed: 102");
  }

  @Test
  void followingGivesRunningTotalsThroughARotation() throws IOException {
    Path log = file(LOG);
    try (Simulation simulation = Simulation.create(1)) {
      var totals =
          Following.totals(log, Flow.fromFunction(Request::parse))
              .runWith(TestSink.create(), simulation.materializer());
      totals.requestNext(String.join(", ", SUMMARY));
      Files.move(log, directory.resolve("rotated.log"));
      Files.writeString(log, line("/", "1"));
      assertThat(totals.requestNext()).startsWith("requests: 5, unparsed: 2, bytes: 3000000101");
      totals.cancel();
    }
  }

  @Test
  void aBadArgumentGetsOneLine() {
    assertFailsWithOneLine(2, "demo: --follow needs one file, but got 0", "--follow");
    assertFailsWithOneLine(2, "demo: a file name is empty", "");
    assertFailsWithOneLine(
        2,
        "demo: --fail-every needs a whole number of 2 or more, but got '1'",
        "--fail-every",
        "1");
  }
}

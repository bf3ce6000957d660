package dev.weir.tests.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.ByteString;
import dev.weir.FramingException;
import dev.weir.io.FileIO;
import dev.weir.io.FollowSettings;
import dev.weir.testkit.TestSink;
import dev.weir.tests.support.StreamTest;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FollowTest extends StreamTest {
  private static final Duration SECOND = Duration.ofSeconds(1);

  @TempDir Path directory;
  private Path file;
  private int rotations;

  @BeforeEach
  void nameTheFile() {
    file = directory.resolve("app.log");
  }

  private static void append(Path file, String text) throws IOException {
    Files.writeString(file, text, CREATE, APPEND);
  }

  private Path rename() throws IOException {
    return Files.move(file, directory.resolve("app.log." + ++rotations));
  }

  private TestSink.Probe<String> follow() {
    return probe(FileIO.followLines(file)).request(Long.MAX_VALUE);
  }

  @Test
  void waitsForTheFileAndForTheEndOfEachLine() throws IOException {
    var lines = follow().expectNoMessage(SECOND);
    append(file, "one\r\ntw");
    lines.expectNext("one").expectNoMessage(SECOND);
    append(file, "o\nthr");
    lines.expectNext("two").cancel();
    simulation.runUntilIdle();
    assertThat(discarded).containsExactly(ByteString.fromString("thr"));
  }

  @Test
  void startingAtTheEndKeepsALineThatIsHalfWritten() throws IOException {
    String half = "h".repeat(100_000);
    append(file, "old\n".repeat(50_000) + half);
    FollowSettings settings = FollowSettings.create().withStartAtEnd(true);
    var lines = probe(FileIO.followLines(file, settings)).request(9).expectNoMessage(SECOND);
    append(file, "alf\n");
    lines.expectNext(half + "alf");
    rename();
    append(file, "new\n");
    lines.expectNext("new");
  }

  @Test
  void aRenamedFileIsReadUntilItsWriterHasSwitched() throws IOException {
    append(file, "one\n");
    var lines = follow().expectNext("one");
    Path old = rename();
    lines.expectNoMessage(SECOND);
    append(old, "two\n");
    Files.createFile(file);
    lines.expectNext("two").expectNoMessage(Duration.ofMinutes(1));
    append(old, "three\nunfinished");
    append(file, "four\n");
    lines.expectNext("three", "unfinished", "four");
  }

  @Test
  void aWriterThatSwitchesLateIsHeardForTheRotationWait() throws IOException {
    append(file, "one\n");
    var lines = follow().expectNext("one");
    Path old = rename();
    append(file, "two\n");
    lines.expectNext("two");
    for (int i = 0; i < 3; i++) {
      lines.expectNoMessage(Duration.ofSeconds(4));
      append(old, "late\n");
      lines.expectNext("late");
    }
    lines.expectNoMessage(Duration.ofSeconds(6));
    append(old, "too late\n");
    lines.expectNoMessage(SECOND);
  }

  @Test
  void aFileThatGetsItsNameBackIsNotReadTwice() throws IOException {
    append(file, "one\n");
    var lines = follow().expectNext("one");
    Path old = rename();
    Files.createFile(file);
    lines.expectNoMessage(SECOND);
    Files.delete(file);
    append(Files.move(old, file), "two\n");
    lines.expectNext("two").expectNoMessage(Duration.ofSeconds(10));
  }

  @Test
  void aTruncationIsSeenEvenIfTheFileHasGrownPastItsOldSize() throws IOException {
    append(file, "one\nunfinished");
    var lines = follow().expectNext("one");
    Files.writeString(file, "two\n");
    lines.expectNext("unfinished", "two");
    Files.writeString(file, "three\nfour\n");
    lines.expectNext("three", "four").expectNoMessage(SECOND);
  }

  @Test
  void theHoleThatAWriterLeavesAfterATruncationIsNoLine() throws IOException {
    try (OutputStream writer = Files.newOutputStream(file)) {
      String line = "x".repeat(999_999);
      writer.write((line + "\n").repeat(6).getBytes(UTF_8));
      var lines = follow();
      assertThat(lines.expectNextN(6)).containsOnly(line);
      Files.writeString(file, "");
      writer.write("next\n".getBytes(UTF_8));
      lines.expectNext("next");
    }
  }

  @Test
  void eachFileHasItsOwnByteOrderMark() throws IOException {
    Files.writeString(file, "é\nunfinished", UTF_16);
    var lines = follow().expectNext("é");
    rename();
    append(file, "\uFEFFü\n");
    lines.expectNext("unfinished", "ü");
  }

  @Test
  void aQuietLogMayBeRotatedForEver() throws IOException {
    Files.createFile(file);
    var lines = follow();
    for (int i = 0; i < 80; i++) {
      lines.expectNoMessage(SECOND);
      rename();
      Files.createFile(file);
    }
    append(file, "at last\n");
    lines.expectNext("at last");
  }

  @Test
  void aReaderThatFallsTooFarBehindFailsRatherThanSkips() throws IOException {
    var stalled = FileIO.followLines(file).initialDelay(Duration.ofMinutes(2)).run(materializer);
    for (int i = 0; i < 70; i++) {
      append(file, "line\n".repeat(200));
      simulation.advance(SECOND);
      rename();
    }
    simulation.advance(Duration.ofMinutes(2));
    assertThat(failureOf(stalled)).hasMessageContaining("64 rotations behind");
  }

  @Test
  void aDirectoryAndALongLineFail() throws IOException {
    assertThat(failureOf(FileIO.followLines(directory))).hasMessageContaining("Not a regular file");
    append(file, "12345");
    assertThat(failureOf(FileIO.followLines(file, FollowSettings.create().withMaxLineBytes(4))))
        .isInstanceOf(FramingException.class);
  }

  @Test
  void noLineIsLostOrOutOfOrderHoweverWriterRotationAndDemandInterleave() {
    explore(
        10,
        simulation -> {
          RandomGenerator random = simulation.random();
          file = Files.createTempFile(directory, "app", ".log");
          List<String> written = new ArrayList<>();
          List<String> read = new ArrayList<>();
          var lines = probe(FileIO.followLines(file));
          simulation.runUntilIdle();
          Path open = file;
          for (int step = 0; step < 40; step++) {
            switch (random.nextInt(4)) {
              case 0 -> {
                Path renamed = rename();
                open = open.equals(file) ? renamed : open;
                Files.createFile(file);
                simulation.advance(SECOND);
              }
              case 1 -> open = file;
              case 2 -> {
                int count = random.nextInt(written.size() - read.size() + 1);
                if (count > 0) {
                  read.addAll(lines.request(count).expectNextN(count));
                }
              }
              default -> {
                int first = written.size();
                List<String> more =
                    IntStream.range(first, first + random.nextInt(200))
                        .mapToObj(i -> "line " + i)
                        .toList();
                Files.write(open, more, APPEND);
                written.addAll(more);
              }
            }
          }
          lines.request(Long.MAX_VALUE).expectNextN(written.subList(read.size(), written.size()));
          assertThat(read).isEqualTo(written.subList(0, read.size()));
          lines.expectNoMessage(Duration.ofSeconds(10));
        });
  }
}

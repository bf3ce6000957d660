package dev.weir.tests.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.AbruptTerminationException;
import dev.weir.ByteString;
import dev.weir.IOOperationIncompleteException;
import dev.weir.IOResult;
import dev.weir.io.FileIO;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileIOTest extends ByteStreamTest {
  @TempDir Path directory;

  private Path file(String text) throws IOException {
    return Files.writeString(directory.resolve("file"), text);
  }

  @Test
  void readsInChunksFromAPosition() throws IOException {
    var both =
        FileIO.fromPath(file("0123456789"), 3, 2).toMat(Sink.seq(), Keep.both()).run(materializer);
    assertThat(await(both.second())).containsExactly(bytes("234"), bytes("567"), bytes("89"));
    assertThat(await(both.first())).isEqualTo(new IOResult(8));
    assertThat(run(FileIO.fromPath(file("")))).isEmpty();
  }

  @Test
  void copiesAFile() throws IOException {
    ByteString content = randomBytes(700_000, 256);
    Path from = Files.write(directory.resolve("from"), content.toArray());
    Path to = directory.resolve("to");
    assertThat(await(FileIO.fromPath(from).runWith(FileIO.toPath(to), materializer)).count())
        .isEqualTo(700_000);
    assertThat(Files.mismatch(from, to)).isEqualTo(-1);
  }

  @Test
  void replacesAppendsOrOverwrites() throws IOException {
    Path path = file("0123456789");
    await(Source.single(bytes("abc")).runWith(FileIO.toPath(path), materializer));
    await(
        Source.single(bytes("d"))
            .runWith(FileIO.toPath(path, Set.of(StandardOpenOption.APPEND)), materializer));
    await(Source.single(bytes("X")).runWith(FileIO.toPath(path, Set.of(), 1), materializer));
    assertThat(path).hasContent("aXcd");
  }

  @Test
  void readsAheadByHalfAMebibyteAndSucceedsWhenCancelled() throws IOException {
    var both =
        FileIO.fromPath(file("x".repeat(2 << 20)))
            .toMat(TestSink.<ByteString>create(), Keep.both())
            .run(materializer);
    simulation.runUntilIdle();
    both.second().cancel();
    assertThat(await(both.first()).count()).isEqualTo(512 * 1024);
    simulation.runUntilIdle();
    assertThat(discarded).hasSize(8);
  }

  @Test
  void aMissingFileOrADirectoryIsNamed() {
    Path missing = directory.resolve("missing");
    var both = FileIO.fromPath(missing).toMat(Sink.ignore(), Keep.both()).run(materializer);
    assertThat(failureOf(both.second()))
        .isInstanceOf(NoSuchFileException.class)
        .hasMessage(missing.toString());
    assertThat(failureOf(both.first())).hasCauseInstanceOf(NoSuchFileException.class);
    assertThat(failureOf(FileIO.fromPath(directory))).hasMessage(directory + ": Is a directory");
    assertThat(log.messages()).isEmpty();
  }

  @Test
  void aFailedSourceFailsTheResultWithTheCauseAndTheBytesWritten() {
    Path path = directory.resolve("out");
    var result =
        Source.range(1, 5)
            .map(n -> bytes("ab" + failOn(3, n)))
            .runWith(FileIO.toPath(path), materializer);
    assertThat(failureOf(result))
        .hasCause(boom)
        .isInstanceOfSatisfying(
            IOOperationIncompleteException.class, e -> assertThat(e.count()).isEqualTo(6));
    assertThat(path).hasContent("ab1ab2");
  }

  @Test
  void aMissingDirectoryFailsTheResultAndCancelsUpstream() {
    var both =
        TestSource.<ByteString>create()
            .toMat(FileIO.toPath(directory.resolve("missing/out")), Keep.both())
            .run(materializer);
    assertThat(both.first().expectCancellation()).isInstanceOf(NoSuchFileException.class);
    assertThat(failureOf(both.second()))
        .hasMessageContaining("after 0 bytes")
        .hasCauseInstanceOf(NoSuchFileException.class);
  }

  @Test
  void aFailureWhoseResultWasDroppedIsLogged() {
    Source.single(bytes("a")).to(FileIO.toPath(directory)).run(materializer);
    simulation.runUntilIdle();
    assertThat(log.failures()).hasSize(1);
  }

  @Test
  void aShutdownFailsBothResults() throws IOException {
    var read = FileIO.fromPath(file("x".repeat(999)), 1).to(Sink.never()).run(materializer);
    var written =
        Source.<ByteString>never().runWith(FileIO.toPath(directory.resolve("out")), materializer);
    simulation.runUntilIdle();
    shutDown();
    assertThat(failureOf(read)).isInstanceOf(AbruptTerminationException.class);
    assertThat(failureOf(written)).isInstanceOf(AbruptTerminationException.class);
  }
}

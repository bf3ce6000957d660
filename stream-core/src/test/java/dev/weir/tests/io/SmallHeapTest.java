package dev.weir.tests.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.FileIO;
import dev.weir.io.Text;
import dev.weir.stream.Sink;
import dev.weir.tests.support.ChildJvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmallHeapTest {
  private static final int READERS = 16;

  @Test
  void sixteenLargeFilesAreReadAtOnceInASmallHeap(@TempDir Path directory) throws Exception {
    Path file =
        Files.writeString(directory.resolve("log"), ("x".repeat(199) + "\n").repeat(100_000));
    assertThat(ChildJvm.run(CountLines.class, List.of("-Xmx32m"), file.toString()))
        .isEqualTo(Integer.toString(READERS * 100_000));
  }

  static final class CountLines {
    public static void main(String[] arguments) {
      List<CompletableFuture<Integer>> counts = new ArrayList<>();
      for (int i = 0; i < READERS; i++) {
        counts.add(
            FileIO.fromPath(Path.of(arguments[0]))
                .via(Text.lines())
                .runWith(Sink.<Integer, String>fold(0, (count, line) -> count + 1))
                .toCompletableFuture());
      }
      System.out.println(counts.stream().mapToInt(CompletableFuture::join).sum());
    }
  }
}

package dev.weir.tests.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.stage.Materializer;
import dev.weir.stream.KillSwitches;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.ChildJvm;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SharedKillSwitchThreadsTest {
  @Test
  void streamsThatStartWhileTheSwitchIsThrownAllEnd() throws Exception {
    try (Materializer materializer = Materializer.create()) {
      for (int round = 0; round < 200; round++) {
        var shared = KillSwitches.shared("race");
        var endless = Source.never().via(shared.flow());
        List<CompletionStage<Done>> ends = new ArrayList<>();
        Thread thrower = new Thread(shared::shutdown);
        for (int i = 0; i < 20; i++) {
          ends.add(endless.runWith(Sink.ignore(), materializer));
          if (i == 3) {
            thrower.start();
          }
        }
        for (var end : ends) {
          assertThat(end.toCompletableFuture().get(1, TimeUnit.MINUTES))
              .isEqualTo(Done.getInstance());
        }
        thrower.join();
      }
    }
  }

  @Test
  void finishedStreamsAreNotKept() throws Exception {
    assertThat(ChildJvm.run(ManyStreams.class, List.of("-Xmx16m"))).isEqualTo("long-lived");
  }

  static final class ManyStreams {
    private ManyStreams() {}

    public static void main(String[] args) {
      var shared = KillSwitches.shared("long-lived");
      var source = Source.single(1).via(shared.<Integer>flow());
      for (int batch = 0; batch < 100; batch++) {
        IntStream.range(0, 1_000)
            .mapToObj(i -> source.runWith(Sink.ignore()).toCompletableFuture())
            .toList()
            .forEach(CompletableFuture::join);
      }
      System.out.println(shared.name());
    }
  }
}

package dev.weir.remote.internal.streams;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.remote.StreamRefAttributes;
import dev.weir.remote.StreamRefs;
import dev.weir.stream.Keep;
import dev.weir.testkit.Simulation;
import dev.weir.testkit.TestSink;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** No link loses or repeats a signal, so these checks of the receiver need a sender by hand. */
class BrokenSenderTest {
  private final Simulation simulation = Simulation.create(1);
  private final List<Signal> heard = new ArrayList<>();
  private TestSink.Probe<Object> sink;
  private Link link;

  @BeforeEach
  void connect() {
    var ends =
        StreamRefs.sinkRef()
            .addAttributes(StreamRefAttributes.bufferCapacity(3))
            .toMat(TestSink.create(), Keep.both())
            .run(simulation.materializer());
    sink = ends.second();
    ((SinkHandle<?>) ends.first()).origin.connect(heard::add);
    link = ((Signal.Opened) heard.get(0)).link();
  }

  @AfterEach
  void close() {
    simulation.close();
  }

  private void sendBatch(long first, int count) throws Exception {
    Elements.Builder builder = link.newBuilder();
    for (int i = 0; i < count; i++) {
      builder.add(first + i);
    }
    link.send(new Signal.Batch(first, builder.build()));
  }

  private void assertBothEndsFail(String why) {
    Throwable failure = sink.expectError();
    assertThat(failure).hasMessageContaining(why);
    simulation.runUntilIdle();
    assertThat(heard).last().isEqualTo(new Signal.Stop(0, failure));
  }

  @Test
  void aGap() throws Exception {
    sendBatch(0, 1);
    sendBatch(2, 1);
    assertBothEndsFail("has sent 2 elements, but 1 arrived");
  }

  @Test
  void aRepeatedBatch() throws Exception {
    sendBatch(0, 1);
    sendBatch(0, 1);
    assertBothEndsFail("has sent 0 elements, but 1 arrived");
  }

  @Test
  void aCompletionAfterALostBatch() {
    link.send(new Signal.End(2, null));
    assertBothEndsFail("has sent 2 elements, but 0 arrived");
  }

  @Test
  void moreThanItsCredit() throws Exception {
    sendBatch(0, 4);
    assertBothEndsFail("more than it had credit for");
  }
}

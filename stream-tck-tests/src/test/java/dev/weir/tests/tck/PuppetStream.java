package dev.weir.tests.tck;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.stage.Materializer;
import dev.weir.stream.Keep;
import dev.weir.stream.Source;
import dev.weir.testkit.TestSink;
import org.reactivestreams.tck.SubscriberWhiteboxVerification.SubscriberPuppet;
import org.reactivestreams.tck.SubscriberWhiteboxVerification.WhiteboxSubscriberProbe;

/**
 * Lets the TCK stand downstream of a subscriber: it sees what has come through the stream, and its
 * demand and cancellation travel up through the stream.
 */
final class PuppetStream {
  private PuppetStream() {}

  /** Runs {@code source}, and returns its subscriber. */
  static <S> S run(
      Source<Integer, S> source, WhiteboxSubscriberProbe<Integer> tck, Materializer materializer) {
    Pair<S, TestSink.Probe<Integer>> run =
        source
            .addAttributes(Attributes.inputBuffer(2, 2))
            .map(
                element -> {
                  tck.registerOnNext(element);
                  return element;
                })
            .watchTermination(
                (subscriber, termination) -> {
                  termination.whenComplete((done, failure) -> registerEnd(tck, failure));
                  return subscriber;
                })
            .toMat(TestSink.<Integer>create(), Keep.both())
            .run(materializer);
    tck.registerOnSubscribe(new Puppet(run.second()));
    return run.first();
  }

  private static void registerEnd(WhiteboxSubscriberProbe<Integer> tck, Throwable failure) {
    if (failure == null) {
      tck.registerOnComplete();
    } else {
      tck.registerOnError(failure);
    }
  }

  private record Puppet(TestSink.Probe<Integer> sink) implements SubscriberPuppet {
    @Override
    public void triggerRequest(long elements) {
      sink.request(elements);
    }

    @Override
    public void signalCancel() {
      sink.cancel();
    }
  }
}

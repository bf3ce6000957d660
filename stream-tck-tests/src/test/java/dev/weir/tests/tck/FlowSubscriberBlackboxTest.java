package dev.weir.tests.tck;

import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.concurrent.Flow.Subscriber;
import org.reactivestreams.tck.flow.FlowSubscriberBlackboxVerification;
import org.testng.annotations.AfterClass;

/** {@link Source#asFlowSubscriber}, seen from the publisher's side alone. */
public final class FlowSubscriberBlackboxTest extends FlowSubscriberBlackboxVerification<Integer> {
  private final Materializer materializer = Materializer.create();

  public FlowSubscriberBlackboxTest() {
    super(Tck.environment());
  }

  @AfterClass
  public void stopStreams() {
    materializer.shutdown();
  }

  @Override
  public Subscriber<Integer> createFlowSubscriber() {
    return Source.<Integer>asFlowSubscriber()
        .toMat(Sink.ignore(), (subscriber, done) -> subscriber)
        .run(materializer);
  }

  @Override
  public Integer createElement(int element) {
    return element;
  }
}

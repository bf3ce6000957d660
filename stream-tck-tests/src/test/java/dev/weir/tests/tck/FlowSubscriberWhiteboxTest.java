package dev.weir.tests.tck;

import dev.weir.stage.Materializer;
import dev.weir.stream.Source;
import java.util.concurrent.Flow.Subscriber;
import org.reactivestreams.tck.flow.FlowSubscriberWhiteboxVerification;
import org.testng.annotations.AfterClass;

/** {@link Source#asFlowSubscriber}, seen from both sides. */
public final class FlowSubscriberWhiteboxTest extends FlowSubscriberWhiteboxVerification<Integer> {
  private final Materializer materializer = Materializer.create();

  public FlowSubscriberWhiteboxTest() {
    super(Tck.environment());
  }

  @AfterClass
  public void stopStreams() {
    materializer.shutdown();
  }

  @Override
  public Subscriber<Integer> createFlowSubscriber(WhiteboxSubscriberProbe<Integer> probe) {
    return PuppetStream.run(Source.<Integer>asFlowSubscriber(), probe, materializer);
  }

  @Override
  public Integer createElement(int element) {
    return element;
  }
}

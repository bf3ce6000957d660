package dev.weir.tests.tck;

import dev.weir.stage.Materializer;
import dev.weir.stream.Source;
import org.reactivestreams.Subscriber;
import org.reactivestreams.tck.SubscriberWhiteboxVerification;
import org.testng.annotations.AfterClass;

/** {@link Source#asSubscriber}, seen from both sides. */
public final class SubscriberWhiteboxTest extends SubscriberWhiteboxVerification<Integer> {
  private final Materializer materializer = Materializer.create();

  public SubscriberWhiteboxTest() {
    super(Tck.environment());
  }

  @AfterClass
  public void stopStreams() {
    materializer.shutdown();
  }

  @Override
  public Subscriber<Integer> createSubscriber(WhiteboxSubscriberProbe<Integer> probe) {
    return PuppetStream.run(Source.<Integer>asSubscriber(), probe, materializer);
  }

  @Override
  public Integer createElement(int element) {
    return element;
  }
}

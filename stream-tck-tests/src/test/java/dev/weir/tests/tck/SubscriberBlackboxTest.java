package dev.weir.tests.tck;

import dev.weir.stage.Materializer;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import org.reactivestreams.Subscriber;
import org.reactivestreams.tck.SubscriberBlackboxVerification;
import org.testng.annotations.AfterClass;

/** {@link Source#asSubscriber}, seen from the publisher's side alone. */
public final class SubscriberBlackboxTest extends SubscriberBlackboxVerification<Integer> {
  private final Materializer materializer = Materializer.create();

  public SubscriberBlackboxTest() {
    super(Tck.environment());
  }

  @AfterClass
  public void stopStreams() {
    materializer.shutdown();
  }

  @Override
  public Subscriber<Integer> createSubscriber() {
    return Source.<Integer>asSubscriber()
        .toMat(Sink.ignore(), (subscriber, done) -> subscriber)
        .run(materializer);
  }

  @Override
  public Integer createElement(int element) {
    return element;
  }
}

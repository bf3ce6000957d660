package dev.weir.tests.tck;

import dev.weir.stage.Materializer;
import org.reactivestreams.Publisher;
import org.reactivestreams.tck.PublisherVerification;
import org.testng.annotations.AfterClass;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Factory;
import org.testng.annotations.Test;

/** The TCK's publisher rules, for each of the {@link PublisherRows}. */
public class PublisherTckTest extends PublisherVerification<Object> {
  private final Materializer materializer = Materializer.create();
  private final PublisherRow row;

  @Factory(dataProvider = "rows")
  public PublisherTckTest(PublisherRow row) {
    super(Tck.environment(), Tck.RELEASE_MILLIS);
    this.row = row;
  }

  @DataProvider
  public static Object[] rows() {
    return PublisherRows.all().toArray();
  }

  @Override
  public Publisher<Object> createPublisher(long elements) {
    return row.publisher(elements, materializer);
  }

  @Override
  public Publisher<Object> createFailedPublisher() {
    return row.failedPublisher(materializer);
  }

  @Test
  @Override
  public void
      required_spec313_cancelMustMakeThePublisherEventuallyDropAllReferencesToTheSubscriber()
          throws Throwable {
    Tck.untilReleased(
        () -> {
          setUp();
          super
              .required_spec313_cancelMustMakeThePublisherEventuallyDropAllReferencesToTheSubscriber();
        });
  }

  @AfterClass
  public void shutDown() {
    materializer.shutdown();
  }

  @Override
  public String toString() {
    return row.toString();
  }
}

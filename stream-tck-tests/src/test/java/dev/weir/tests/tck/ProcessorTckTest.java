package dev.weir.tests.tck;

import dev.weir.NotUsed;
import dev.weir.graph.Attributes;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.reactivestreams.FlowAdapters;
import org.reactivestreams.Processor;
import org.reactivestreams.Publisher;
import org.reactivestreams.tck.IdentityProcessorVerification;
import org.testng.annotations.AfterClass;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Factory;
import org.testng.annotations.Test;

/** The TCK's identity processor rules, for both kinds of interface. */
public class ProcessorTckTest extends IdentityProcessorVerification<Integer> {
  private final Materializer materializer = Materializer.create();
  private final ExecutorService helpers = Executors.newFixedThreadPool(2);
  private final Kind kind;

  /** The method under test. */
  public enum Kind {
    TO_PROCESSOR,
    TO_FLOW_PROCESSOR
  }

  @Factory(dataProvider = "kinds")
  public ProcessorTckTest(Kind kind) {
    super(Tck.environment(), Tck.RELEASE_MILLIS);
    this.kind = kind;
  }

  @DataProvider
  public static Object[] kinds() {
    return Kind.values();
  }

  @Override
  public Processor<Integer, Integer> createIdentityProcessor(int bufferSize) {
    Flow<Integer, Integer, NotUsed> flow = Flow.create();
    Attributes buffer = Attributes.inputBuffer(bufferSize, bufferSize);
    return kind == Kind.TO_PROCESSOR
        ? flow.toProcessor().addAttributes(buffer).run(materializer)
        : FlowAdapters.toProcessor(
            new Opaque(flow.toFlowProcessor().addAttributes(buffer).run(materializer)));
  }

  @Override
  public Publisher<Integer> createFailedPublisher() {
    Processor<Integer, Integer> processor = createIdentityProcessor(1);
    Source.<Integer>failed(new IllegalStateException("planned failure"))
        .runWith(Sink.fromSubscriber(processor), materializer);
    return processor;
  }

  @Override
  public Integer createElement(int element) {
    return element;
  }

  @Override
  public ExecutorService publisherExecutorService() {
    return helpers;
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
    helpers.shutdown();
  }

  @Override
  public String toString() {
    return kind.toString();
  }

  /** Keeps the adapter from unwrapping the processor under test. */
  private record Opaque(java.util.concurrent.Flow.Processor<Integer, Integer> inner)
      implements java.util.concurrent.Flow.Processor<Integer, Integer> {
    @Override
    public void subscribe(java.util.concurrent.Flow.Subscriber<? super Integer> subscriber) {
      inner.subscribe(subscriber);
    }

    @Override
    public void onSubscribe(java.util.concurrent.Flow.Subscription subscription) {
      inner.onSubscribe(subscription);
    }

    @Override
    public void onNext(Integer element) {
      inner.onNext(element);
    }

    @Override
    public void onError(Throwable cause) {
      inner.onError(cause);
    }

    @Override
    public void onComplete() {
      inner.onComplete();
    }
  }
}

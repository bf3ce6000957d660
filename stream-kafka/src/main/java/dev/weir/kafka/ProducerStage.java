package dev.weir.kafka;

import dev.weir.Done;
import dev.weir.graph.ActorAttributes;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.graph.Supervision;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import dev.weir.stage.StageReport;
import dev.weir.stage.TimerGraphStageLogic;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Sends each element's records, and emits results in the order of the elements. Creating the
 * client, sending and closing can all block, so this stage runs on the blocking dispatcher.
 */
final class ProducerStage<K, V, I, O> extends GraphStage<FlowShape<I, O>> {
  private final Inlet<I> in = Inlet.create("Producer.in");
  private final Outlet<O> out = Outlet.create("Producer.out");
  private final FlowShape<I, O> shape = FlowShape.of(in, out);
  private final ProducerSettings<K, V> settings;
  private final Function<I, List<ProducerRecord<K, V>>> recordsOf;
  private final BiFunction<I, List<RecordMetadata>, O> resultOf;

  ProducerStage(
      ProducerSettings<K, V> settings,
      Function<I, List<ProducerRecord<K, V>>> recordsOf,
      BiFunction<I, List<RecordMetadata>, O> resultOf) {
    this.settings = settings;
    this.recordsOf = recordsOf;
    this.resultOf = resultOf;
  }

  @Override
  public FlowShape<I, O> shape() {
    return shape;
  }

  @Override
  public Attributes initialAttributes() {
    return ActorAttributes.ioDispatcher();
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  @Override
  public String toString() {
    return "Producer";
  }

  /** An element whose records have been sent. The client's thread fills in the answers. */
  private final class Sending {
    final I element;
    final RecordMetadata[] metadata;

    /** Counted down after each write to {@code metadata}, which publishes that write. */
    final AtomicInteger unanswered;

    final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Sending(I element, int records) {
      this.element = element;
      this.metadata = new RecordMetadata[records];
      this.unanswered = new AtomicInteger(records);
    }

    int weight() {
      return Math.max(1, metadata.length);
    }
  }

  private final class Logic extends TimerGraphStageLogic implements InHandler, OutHandler {
    private final Attributes attributes;
    private final Deque<Sending> inFlight = new ArrayDeque<>();
    private final AtomicInteger failedInFlight = new AtomicInteger();
    private final AtomicBoolean wakePending = new AtomicBoolean();
    private final AsyncCallback<Done> wake = createAsyncCallback(signal -> onAnswers());
    private final AsyncCallback<Runnable> inStage = createAsyncCallback(Runnable::run);
    private final ProducerAvailability availability = new ProducerAvailability(settings);
    private org.apache.kafka.clients.producer.@Nullable Producer<K, V> client;
    private boolean lookingUp;
    private boolean checkScheduled;
    private long weight;
    private @Nullable Throwable upstreamFailure;

    Logic(Attributes attributes) {
      super(shape);
      this.attributes = attributes;
      setHandlers(in, out, this);
    }

    @Override
    public void preStart() {
      client = settings.shared != null ? settings.shared : settings.createKafkaProducer();
      pull(in);
    }

    @Override
    public void onPush() {
      I element = grab(in);
      List<ProducerRecord<K, V>> records = recordsOf.apply(element);
      Sending sending = new Sending(element, records.size());
      inFlight.add(sending);
      weight += sending.weight();
      if (availability.needsLookUp(records)) {
        lookUpAndSend(sending, records);
      } else {
        send(sending, records);
      }
      advance();
    }

    private org.apache.kafka.clients.producer.Producer<K, V> client() {
      return Objects.requireNonNull(client);
    }

    /** Beside the stage, which can then be cancelled, and tell what it waits for. */
    private void lookUpAndSend(Sending sending, List<ProducerRecord<K, V>> records) {
      Runnable resume =
          () -> {
            lookingUp = false;
            send(sending, records);
            advance();
          };
      Runnable lookUp =
          () -> {
            try {
              availability.lookUp(client(), records);
            } catch (Throwable notFound) {
              onFailure(sending, notFound);
            }
            inStage.invoke(resume);
          };
      lookingUp = true;
      materializer().blockingDispatcher().onPlatformThreads().dispatch(lookUp);
    }

    private void send(Sending sending, List<ProducerRecord<K, V>> records) {
      for (int i = 0; i < records.size() && sending.failure.get() == null; i++) {
        send(sending, i, records.get(i));
      }
    }

    private void send(Sending sending, int index, ProducerRecord<K, V> record) {
      try {
        client().send(record, (metadata, error) -> onAnswer(sending, index, metadata, error));
      } catch (RuntimeException refused) {
        onFailure(sending, refused);
      }
    }

    /** On the client's thread, or inside {@code send}. One wake-up serves many answers. */
    private void onAnswer(
        Sending sending, int index, RecordMetadata metadata, @Nullable Exception error) {
      if (error == null) {
        sending.metadata[index] = metadata;
        sending.unanswered.decrementAndGet();
      } else {
        onFailure(sending, error);
      }
      if (wakePending.compareAndSet(false, true)) {
        wake.invoke(Done.getInstance());
      }
    }

    private void onFailure(Sending sending, Throwable error) {
      if (sending.failure.compareAndSet(null, error)) {
        failedInFlight.incrementAndGet();
      }
    }

    private void onAnswers() {
      wakePending.set(false);
      advance();
    }

    @Override
    public void onPull() {
      advance();
    }

    @Override
    public void onUpstreamFinish() {
      advance();
    }

    @Override
    public void onUpstreamFailure(Throwable cause) {
      upstreamFailure = cause;
      advance();
    }

    private void advance() {
      for (Sending head = inFlight.peek(); head != null; head = inFlight.peek()) {
        Throwable failure = head.failure.get();
        if (failure != null) {
          removeHead();
          failedInFlight.decrementAndGet();
          discard(head.element);
          if (Supervision.decide(attributes, failure) == Supervision.Directive.STOP) {
            failStage(failure);
            return;
          }
        } else if (head.unanswered.get() == 0 && isAvailable(out)) {
          removeHead();
          push(out, resultOf.apply(head.element, List.of(head.metadata)));
        } else {
          break;
        }
      }
      if (!checkScheduled && !inFlight.isEmpty() && settings.shared == null) {
        checkScheduled = true;
        scheduleOnce(this, ProducerAvailability.CHECK_INTERVAL);
      }
      if (!isClosed(in)) {
        // No send follows a failed one until that is decided: each could block for max.block.ms.
        boolean maySend = !lookingUp && failedInFlight.get() <= 0;
        if (maySend && !hasBeenPulled(in) && weight < settings.mostInFlight()) {
          pull(in);
        }
      } else if (inFlight.isEmpty()) {
        end();
      }
    }

    @Override
    public void onTimer(Object key) {
      checkScheduled = false;
      availability.check(client(), waitsForKafka());
      advance();
    }

    private boolean waitsForKafka() {
      Sending head = inFlight.peek();
      return head != null && head.unanswered.get() > 0;
    }

    private void removeHead() {
      weight -= inFlight.remove().weight();
    }

    private void end() {
      Throwable failure = upstreamFailure;
      upstreamFailure = null;
      if (failure == null) {
        completeStage();
      } else {
        failStage(failure);
      }
    }

    @Override
    public void report(StageReport report) {
      report.buffer(weight, settings.mostInFlight());
      if (waitsForKafka()) {
        report.waitsFor(availability.missingOr("an acknowledgement from Kafka"));
      }
    }

    @Override
    public void postStop() {
      if (upstreamFailure != null) {
        reportFailure(upstreamFailure);
      }
      inFlight.forEach(sending -> discard(sending.element));
      inFlight.clear();
      if (client != null && settings.shared == null) {
        client.close(Duration.ZERO); // All that it still holds has just been discarded.
      }
    }
  }
}

package dev.weir.tests.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.actors.SupervisorStrategy;
import dev.weir.actors.delivery.Codec;
import dev.weir.actors.delivery.ConsumerController;
import dev.weir.actors.delivery.ConsumerController.Delivery;
import dev.weir.actors.delivery.DeliverySink;
import dev.weir.actors.delivery.DurableProducerQueue;
import dev.weir.actors.delivery.DurableProducerQueue.MessageSent;
import dev.weir.actors.delivery.DurableQueueException;
import dev.weir.actors.delivery.JdbcDurableQueue;
import dev.weir.actors.delivery.ProducerController;
import dev.weir.actors.delivery.ProducerController.MessageWithConfirmation;
import dev.weir.actors.delivery.WorkPullingProducerController;
import dev.weir.actors.testkit.TestProbe;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Dispatcher;
import dev.weir.stage.Materializer;
import dev.weir.stream.Source;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DurableDeliveryTest extends DeliveryTest {
  @TempDir Path directory;

  private boolean down;
  private boolean losesAnswers;
  private int commits;

  private ActorRef<ProducerController.Command<String>> durable(DurableProducerQueue<String> queue) {
    return spawn(ProducerController.create(String.class, "p", Optional.of(queue)));
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  /** The real database, behind connections that the test can cut. */
  private DurableProducerQueue<String> unreliable(Store.Place place) {
    return JdbcDurableQueue.create(
        proxy(DataSource.class, (self, method, args) -> connect(place)), Codec.utf8());
  }

  private Connection connect(Store.Place place) throws SQLException {
    if (down) {
      throw new SQLException("Connection refused");
    }
    Connection real = DriverManager.getConnection(place.url());
    return proxy(
        Connection.class,
        (self, method, args) -> {
          if (down) {
            real.close();
          }
          try {
            Object result = method.invoke(real, args);
            if (method.getName().equals("commit") && ++commits % 2 == 0 && losesAnswers) {
              throw new SQLException("Connection reset");
            }
            return result;
          } catch (InvocationTargetException failure) {
            throw failure.getCause();
          }
        });
  }

  private List<String> drain(DurableProducerQueue<String> queue) {
    List<String> received = new ArrayList<>();
    var producer = durable(queue);
    consume(consumerController(producer, DEFAULTS), received);
    stop(producer);
    return received;
  }

  @ParameterizedTest
  @EnumSource
  void aRestartContinuesWithTheNextSequenceNumber(Store store) throws Exception {
    try (var place = store.create(directory)) {
      var consumerController = spawn(ConsumerController.<String>create());
      var consumer = consumerOf(consumerController);
      for (long seqNr = 1; seqNr <= 2; seqNr++) {
        var controller = durable(place.queue());
        controller.tell(new ProducerController.RegisterConsumer<>(consumerController));
        var next = producerOf(controller).receiveMessage();
        assertThat(next.currentSeqNr()).isEqualTo(seqNr);
        assertThat(next.confirmedSeqNr()).isEqualTo(seqNr - 1);
        TestProbe<Long> stored = probe();
        next.askNextTo().tell(new MessageWithConfirmation<>("a", stored.ref()));
        stored.expectMessage(seqNr);
        assertThat(place.number("SELECT MAX(seq_nr) FROM weir_messages")).isEqualTo(seqNr);
        Delivery<String> delivery = consumer.receiveMessage();
        assertThat(delivery.seqNr()).isEqualTo(seqNr);
        delivery.confirm();
        stop(controller);
        assertThat(place.number("SELECT COUNT(*) FROM weir_messages")).isZero();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void replayedJobsUseUpDemandAndOneRequestIsOutstanding(Store store) throws Exception {
    try (var place = store.create(directory)) {
      var behavior =
          WorkPullingProducerController.create(String.class, "p", KEY, Optional.of(place.queue()));
      var settings = DEFAULTS.withFlowControlWindow(2);
      var first = spawn(behavior);
      var lost = consumerOf(spawn(ConsumerController.create(KEY, settings)));
      simulation.await(Source.from(texts(2)).runWith(DeliverySink.workPulling(first), system));
      lost.receiveMessage();
      stop(first);
      lost.stop();

      var second = spawn(behavior);
      TestProbe<WorkPullingProducerController.RequestNext<String>> producer = probe();
      second.tell(new WorkPullingProducerController.Start<>(producer.ref()));
      var worker = consumerOf(spawn(ConsumerController.create(KEY, settings)));
      producer.expectNoMessage(SECOND);
      for (String job : texts(2)) {
        Delivery<String> delivery = worker.receiveMessage();
        assertThat(delivery.message()).isEqualTo(job);
        delivery.confirm();
      }
      var next = producer.receiveMessage();
      producer.expectNoMessage(SECOND);
      next.sendNextTo().tell("new");
      assertThat(worker.receiveMessage().seqNr()).isEqualTo(3);
      stop(second);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anOutageBackpressuresAndWhatGatheredIsCommittedAsAGroup(Store store) throws Exception {
    try (var place = store.create(directory)) {
      var producer = durable(unreliable(place));
      var consumer = consumerController(producer, DEFAULTS);
      simulation.runUntilIdle();
      down = true;
      AtomicInteger sent = produce(producer, 80);
      simulation.advance(SECOND);
      assertThat(sent).hasValue(50);
      down = false;
      commits = 0;
      simulation.advance(SECOND);
      assertThat(commits).isEqualTo(1);
      assertThat(place.number("SELECT COUNT(*) FROM weir_messages")).isEqualTo(50);
      List<String> received = new ArrayList<>();
      consume(consumer, received);
      stop(producer);
      assertThat(received).isEqualTo(texts(80));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLastingOutageFailsClearlyAndLosesNothingAcknowledged(Store store) throws Exception {
    try (var place = store.create(directory)) {
      var producer = durable(unreliable(place));
      consumerController(producer, DEFAULTS);
      simulation.await(Source.from(texts(3)).runWith(DeliverySink.create(producer), system));
      down = true;
      assertThat(failureOf(Source.single("late").runWith(DeliverySink.create(producer), system)))
          .isInstanceOf(DurableQueueException.class)
          .hasMessageContainingAll("producer 'p' gave up at attempt 10", "Connection refused");
      assertThat(deadTexts()).containsExactly("late");
      assertThat(drain(place.queue())).isEqualTo(texts(3));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCommitWhoseAnswerIsLostIsRepeatedHarmlessly(Store store) throws Exception {
    try (var place = store.create(directory)) {
      losesAnswers = true;
      var producer = durable(unreliable(place));
      List<String> received = new ArrayList<>();
      consume(consumerController(producer, DEFAULTS), received);
      produce(producer, 10);
      simulation.advance(MINUTE);
      stop(producer);
      assertThat(log.messages()).anyMatch(line -> line.contains("Connection reset"));
      assertThat(received).isEqualTo(texts(10));
      assertThat(place.number("SELECT COUNT(*) FROM weir_messages")).isZero();
    }
  }

  @Test
  void aFullDatabaseFailsClearlyAndLosesNothingAcknowledged() throws Exception {
    try (var place = Store.SQLITE.create(directory)) {
      var producer =
          durable(JdbcDurableQueue.create(place.url() + "?max_page_count=12", Codec.utf8()));
      consumerController(producer, DEFAULTS);
      List<String> acknowledged = new ArrayList<>();
      Throwable failure = null;
      while (failure == null) {
        String text = acknowledged.size() + "x".repeat(5000);
        failure = failureOf(Source.single(text).runWith(DeliverySink.create(producer), system));
        if (failure == null) {
          acknowledged.add(text);
        }
      }
      assertThat(failure).isInstanceOf(DurableQueueException.class).hasMessageContaining("full");
      assertThat(drain(place.queue())).isNotEmpty().isEqualTo(acknowledged);
    }
  }

  @Test
  void aSecondProducerWithTheSameIdStopsTheFirst() throws Exception {
    try (var place = Store.SQLITE.create(directory)) {
      var first = durable(place.queue());
      consumerController(first, DEFAULTS);
      simulation.runUntilIdle();
      drain(place.queue());
      assertThat(failureOf(Source.single("a").runWith(DeliverySink.create(first), system)))
          .hasMessageContaining("has taken over");
      assertThat(simulation.elapsed()).isZero();
    }
  }

  @Test
  void everyCallOfAnotherStoreIsRepeatedAndItsWriterIsClosed() {
    List<String> calls = new ArrayList<>();
    var writer =
        new DurableProducerQueue.Writer<String>() {
          void failFirst(String call) {
            calls.add(call);
            if (calls.indexOf(call) == calls.size() - 1) {
              throw new IllegalStateException("Not yet");
            }
          }

          @Override
          public DurableProducerQueue.State<String> state() {
            failFirst("state");
            return new DurableProducerQueue.State<>(8, List.of(new MessageSent<>(7, "a")));
          }

          @Override
          public void commit(List<MessageSent<String>> sent, List<Long> confirmed) {
            failFirst("delete " + confirmed);
          }

          @Override
          public void close() {
            calls.add("close");
          }
        };
    var producer =
        durable(
            (id, timeout) -> {
              writer.failFirst("open");
              return writer;
            });
    consumerOf(consumerController(producer, DEFAULTS)).receiveMessage().confirm();
    simulation.advance(MINUTE);
    stop(producer);
    assertThat(calls)
        .containsExactly("open", "open", "state", "state", "delete [7]", "delete [7]", "close");
  }

  @Test
  void aRestartThatKeepsChildrenStillClosesTheWriter() throws Exception {
    try (var place = Store.SQLITE.create(directory)) {
      List<Connection> connections = new ArrayList<>();
      DataSource recording =
          proxy(
              DataSource.class,
              (self, method, args) -> {
                connections.add(connect(place));
                return connections.get(connections.size() - 1);
              });
      var queue = JdbcDurableQueue.create(recording, Codec.utf8());
      var controller =
          spawn(
              Behaviors.supervise(ProducerController.create(String.class, "p", Optional.of(queue)))
                  .onFailure(SupervisorStrategy.restart().withStopChildren(false)));
      consumerController(controller, DEFAULTS.withFlowControlWindow(1));

      var next = producerOf(controller).receiveMessage();
      next.sendNextTo().tell("a");
      simulation.runUntilIdle();
      next.sendNextTo().tell("without demand");
      simulation.runUntilIdle();

      assertThat(connections).hasSize(2);
      assertThat(connections.get(0).isClosed()).isTrue();
      stop(controller);
    }
  }

  @Test
  void aRequestFromBeforeARestartMayStillBeAnswered() throws Exception {
    try (var place = Store.SQLITE.create(directory)) {
      var controller =
          spawn(
              Behaviors.supervise(
                      ProducerController.create(String.class, "p", Optional.of(place.queue())))
                  .onFailure(SupervisorStrategy.restart()));
      List<String> received = new ArrayList<>();
      consume(consumerController(controller, DEFAULTS.withFlowControlWindow(2)), received);
      var old = producerOf(controller);
      old.receiveMessage().sendNextTo().tell("\ud800"); // The codec refuses half a character.
      var open = old.receiveMessage();
      simulation.advance(MINUTE);

      var producer = producerOf(controller);
      producer.receiveMessage().sendNextTo().tell("a");
      List.of("b", "late").forEach(open.sendNextTo()::tell);
      simulation.advance(MINUTE);
      assertThat(received).containsExactly("a", "b", "late");
      assertThat(log.failures()).hasSize(1);
      stop(controller);
    }
  }

  @Test
  void aControllerThatIsLeavingStopsWhenWhatWaitedGoesBackToTheQueue() throws Exception {
    try (var place = Store.SQLITE.create(directory)) {
      var producer = durable(place.queue());
      var controller = consumerController(producer, DEFAULTS);
      produce(producer, 1);
      simulation.runUntilIdle();
      controller.tell(new ConsumerController.DeliverThenStop<>());

      stop(producer);

      probe().expectTerminated(controller);
    }
  }

  @Test
  void aStateWhoseNumbersWouldCollideIsRefused() {
    var second = new MessageSent<>(2, "b");
    assertThatThrownBy(() -> new DurableProducerQueue.State<>(0, List.of()))
        .hasMessageContaining("currentSeqNr must be at least 1");
    assertThatThrownBy(() -> new DurableProducerQueue.State<>(2, List.of(second)))
        .hasMessageContaining("currentSeqNr must be at least 3");
    assertThatThrownBy(() -> new DurableProducerQueue.State<>(9, List.of(second, second)))
        .hasMessageContaining("rising");
  }

  @Test
  void callsGoToTheBlockingDispatcher() {
    CompletableFuture<String> thread = new CompletableFuture<>();
    DurableProducerQueue<String> queue =
        (id, timeout) -> {
          thread.complete(Thread.currentThread().getName());
          throw new DurableQueueException("That is all", null);
        };
    var environment =
        Materializer.builder().blockingDispatcher(Dispatcher.pool("blocking", 1)).build();
    try (environment;
        var real =
            ActorSystem.create(
                ProducerController.create(String.class, "p", Optional.of(queue)),
                "real",
                environment)) {
      real.getWhenTerminated().toCompletableFuture().join();
      assertThat(thread.join()).contains("blocking");
    }
  }
}

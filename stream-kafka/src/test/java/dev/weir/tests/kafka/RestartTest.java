package dev.weir.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Done;
import dev.weir.kafka.Committer;
import dev.weir.kafka.Consumer;
import dev.weir.kafka.Consumer.Control;
import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import dev.weir.kafka.Subscription;
import dev.weir.kafka.Subscriptions;
import dev.weir.restart.RestartSettings;
import dev.weir.restart.RestartSource;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestartTest extends KafkaTest {
  private static final RestartSettings QUICKLY =
      RestartSettings.create(Duration.ofMillis(10), Duration.ofMillis(100), 0);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRestartedSourceGoesOnFromItsLastCommit(boolean committerInside) throws Exception {
    Subscription topic = Subscriptions.topics(topicOf(1, 100));
    Set<Integer> failOnce = ConcurrentHashMap.newKeySet();
    failOnce.addAll(List.of(30, 60));
    Queue<Integer> done = new ConcurrentLinkedQueue<>();
    Source<CommittableOffset, Control> attempt =
        Consumer.committableSource(consumer(), topic)
            .map(
                message -> {
                  if (failOnce.remove(number(message.record()))) {
                    throw boom;
                  }
                  done.add(number(message.record()));
                  return message.committableOffset();
                });
    var committer = Committer.flow(RARELY);
    var restarting =
        committerInside
            ? RestartSource.onFailuresWithBackoffControlled(QUICKLY, () -> attempt.via(committer))
            : RestartSource.onFailuresWithBackoffControlled(QUICKLY, () -> attempt).via(committer);
    var run = restarting.toMat(Sink.<Done>ignore(), Keep.both()).run(materializer);

    eventually(() -> done.contains(99));
    await(await(run.first().current()).drainAndShutdown(run.second()));
    assertThat(run.first().restartCount()).isEqualTo(2);
    assertThat(done.stream().distinct()).containsExactlyElementsOf(numbers(0, 100));
    assertThat(broker.committed(group)).isEqualTo(100);
  }
}

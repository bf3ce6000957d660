package dev.weir.examples.docs;

import dev.weir.NotUsed;
import dev.weir.hubs.BroadcastHub.SlowConsumerPolicy;
import dev.weir.hubs.TopicHub;
import dev.weir.hubs.TopicHubSettings;
import dev.weir.stream.Flow;

/** The chat room of docs/hubs.md. */
class ChatRoom {
  final TopicHub<String> topic =
      TopicHub.create(
          String.class,
          TopicHubSettings.create()
              .withReplay(10)
              .withSlowConsumerPolicy(SlowConsumerPolicy.DROP_OLDEST));

  /** Takes what one guest says, and gives what that guest hears. */
  Flow<String, String, NotUsed> guest(String name) {
    return Flow.of(String.class)
        .map(line -> name + ": " + line)
        .via(Flow.fromSinkAndSourceCoupled(topic.sink(), topic.source()));
  }
}

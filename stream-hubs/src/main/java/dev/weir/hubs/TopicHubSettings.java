package dev.weir.hubs;

import dev.weir.hubs.BroadcastHub.SlowConsumerPolicy;

/** The settings of a {@link TopicHub}. Immutable: each {@code with} method returns a copy. */
public final class TopicHubSettings {
  private static final TopicHubSettings DEFAULTS =
      new TopicHubSettings(256, 0, SlowConsumerPolicy.BACKPRESSURE);

  final int bufferSize;
  final int replay;
  final SlowConsumerPolicy slowConsumerPolicy;

  private TopicHubSettings(int bufferSize, int replay, SlowConsumerPolicy policy) {
    this.bufferSize = Require.bufferSize(bufferSize, "bufferSize");
    this.replay = Require.between(0, Require.LARGEST_BUFFER, replay, "replay");
    this.slowConsumerPolicy = Require.notNull(policy, "policy");
  }

  /** The defaults. */
  public static TopicHubSettings create() {
    return DEFAULTS;
  }

  /**
   * How many messages may wait for each subscriber, on top of the replay: 256 by default, and 2^24
   * at most.
   */
  public TopicHubSettings withBufferSize(int bufferSize) {
    return new TopicHubSettings(bufferSize, replay, slowConsumerPolicy);
  }

  /**
   * A newcomer first gets the last {@code replay} messages, even after the topic has ended. With 1,
   * the topic is a latest value. By default 0, and 2^24 at most.
   */
  public TopicHubSettings withReplay(int replay) {
    return new TopicHubSettings(bufferSize, replay, slowConsumerPolicy);
  }

  /**
   * What happens when a message comes while {@code bufferSize + replay} wait for a subscriber, even
   * for the only one. By default, {@link SlowConsumerPolicy#BACKPRESSURE}.
   */
  public TopicHubSettings withSlowConsumerPolicy(SlowConsumerPolicy policy) {
    return new TopicHubSettings(bufferSize, replay, policy);
  }
}

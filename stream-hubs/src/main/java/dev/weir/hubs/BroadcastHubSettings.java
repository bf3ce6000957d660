package dev.weir.hubs;

import dev.weir.hubs.BroadcastHub.SlowConsumerPolicy;

/** The settings of a {@link BroadcastHub}. Immutable: each {@code with} method returns a copy. */
public final class BroadcastHubSettings {
  private static final BroadcastHubSettings DEFAULTS =
      new BroadcastHubSettings(256, 0, 0, SlowConsumerPolicy.BACKPRESSURE);

  final int bufferSize;
  final int startAfterNrOfConsumers;
  final int replay;
  final SlowConsumerPolicy slowConsumerPolicy;

  private BroadcastHubSettings(
      int bufferSize, int startAfterNrOfConsumers, int replay, SlowConsumerPolicy policy) {
    this.bufferSize = Require.bufferSize(bufferSize, "bufferSize");
    this.startAfterNrOfConsumers =
        Require.atLeast(0, startAfterNrOfConsumers, "startAfterNrOfConsumers");
    this.replay = Require.between(0, Require.LARGEST_BUFFER, replay, "replay");
    this.slowConsumerPolicy = Require.notNull(policy, "policy");
  }

  /** The defaults. */
  public static BroadcastHubSettings create() {
    return DEFAULTS;
  }

  /** How far the hub may be ahead of a consumer: 256 elements by default, and 2^24 at most. */
  public BroadcastHubSettings withBufferSize(int bufferSize) {
    return new BroadcastHubSettings(
        bufferSize, startAfterNrOfConsumers, replay, slowConsumerPolicy);
  }

  /** The hub asks for nothing until it first has this many consumers at once. By default, 0. */
  public BroadcastHubSettings withStartAfterNrOfConsumers(int startAfterNrOfConsumers) {
    return new BroadcastHubSettings(
        bufferSize, startAfterNrOfConsumers, replay, slowConsumerPolicy);
  }

  /**
   * A newcomer first gets the last {@code replay} elements that other consumers have had, even
   * after upstream has ended. They are kept on top of the buffer. By default 0, and 2^24 at most.
   */
  public BroadcastHubSettings withReplay(int replay) {
    return new BroadcastHubSettings(
        bufferSize, startAfterNrOfConsumers, replay, slowConsumerPolicy);
  }

  /** By default, {@link SlowConsumerPolicy#BACKPRESSURE}. */
  public BroadcastHubSettings withSlowConsumerPolicy(SlowConsumerPolicy policy) {
    return new BroadcastHubSettings(bufferSize, startAfterNrOfConsumers, replay, policy);
  }
}

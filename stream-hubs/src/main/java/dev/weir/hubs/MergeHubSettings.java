package dev.weir.hubs;

import dev.weir.function.Procedure;
import dev.weir.hubs.MergeHub.ProducerFailed;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link MergeHub}. Immutable: each {@code with} method returns a copy. */
public final class MergeHubSettings {
  private static final MergeHubSettings DEFAULTS = new MergeHubSettings(16, 65_536, null, false);

  final int perProducerBufferSize;
  final int maxProducers;
  final @Nullable Procedure<? super ProducerFailed> onProducerFailure;
  final boolean failOnProducerFailure;

  private MergeHubSettings(
      int perProducerBufferSize,
      int maxProducers,
      @Nullable Procedure<? super ProducerFailed> onProducerFailure,
      boolean failOnProducerFailure) {
    this.perProducerBufferSize = Require.bufferSize(perProducerBufferSize, "perProducerBufferSize");
    this.maxProducers = Require.atLeast(1, maxProducers, "maxProducers");
    this.onProducerFailure = onProducerFailure;
    this.failOnProducerFailure = failOnProducerFailure;
  }

  /** The defaults. */
  public static MergeHubSettings create() {
    return DEFAULTS;
  }

  /** How many elements the hub holds for each producer: 16 by default, and 2^24 at most. */
  public MergeHubSettings withPerProducerBufferSize(int perProducerBufferSize) {
    return new MergeHubSettings(
        perProducerBufferSize, maxProducers, onProducerFailure, failOnProducerFailure);
  }

  /**
   * How many producers the hub has at once: 65,536 by default. One that has ended counts until its
   * last element is delivered. One more is cancelled with a {@link MergeHub.ProducerRefused}.
   */
  public MergeHubSettings withMaxProducers(int maxProducers) {
    return new MergeHubSettings(
        perProducerBufferSize, maxProducers, onProducerFailure, failOnProducerFailure);
  }

  /**
   * Tells {@code callback}, in place of the log, of each producer that fails or is stopped
   * abruptly. It runs inside that producer's stream, so several threads may call it at once. If it
   * throws, that is logged.
   */
  public MergeHubSettings withOnProducerFailure(Procedure<? super ProducerFailed> callback) {
    return new MergeHubSettings(
        perProducerBufferSize,
        maxProducers,
        Require.notNull(callback, "callback"),
        failOnProducerFailure);
  }

  /**
   * Whether a producer that fails, or is stopped abruptly, fails the hub with a {@link
   * ProducerFailed} once its own elements are delivered. Off by default.
   */
  public MergeHubSettings withFailOnProducerFailure(boolean enabled) {
    return new MergeHubSettings(perProducerBufferSize, maxProducers, onProducerFailure, enabled);
  }
}

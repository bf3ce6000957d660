package dev.weir.kafka;

import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicIdException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.protocol.Errors;

/** The kinds of error that a consumer's commit can give, under any of the group protocols. */
enum CommitError {
  /**
   * The group has moved on. A member learns of it by polling, and then has a new epoch or fewer
   * partitions to commit.
   */
  REBALANCE,

  /** The broker does not know a topic. It has committed the offsets of the others. */
  UNKNOWN_TOPIC,

  /** The coordinator is loading, has moved, or did not answer. */
  UNAVAILABLE,

  /** No permission, a static member that another has replaced, too large a commit, and the rest. */
  FATAL;

  static CommitError of(Throwable error) {
    if (error instanceof CommitFailedException || isRefusalOfMember(error)) {
      return REBALANCE;
    }
    if (isUnknownTopic(error) || (error.getCause() != null && isUnknownTopic(error.getCause()))) {
      return UNKNOWN_TOPIC;
    }
    return error instanceof RetriableException ? UNAVAILABLE : FATAL;
  }

  /** Each protocol's client reports the other's errors as a bare exception with their text. */
  private static boolean isRefusalOfMember(Throwable error) {
    return Stream.of(
            Errors.REBALANCE_IN_PROGRESS,
            Errors.ILLEGAL_GENERATION,
            Errors.UNKNOWN_MEMBER_ID,
            Errors.STALE_MEMBER_EPOCH,
            Errors.FENCED_MEMBER_EPOCH,
            Errors.GROUP_ID_NOT_FOUND)
        .anyMatch(
            known ->
                known.exception().getClass().isInstance(error)
                    || ("Unexpected error in commit: " + known.message())
                        .equals(error.getMessage()));
  }

  private static boolean isUnknownTopic(Throwable error) {
    return error instanceof UnknownTopicOrPartitionException
        || error instanceof UnknownTopicIdException;
  }
}

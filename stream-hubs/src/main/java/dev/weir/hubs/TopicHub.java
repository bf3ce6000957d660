package dev.weir.hubs;

import dev.weir.Done;
import dev.weir.NotUsed;
import dev.weir.hubs.BroadcastHub.SlowConsumerPolicy;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.concurrent.CompletionStage;

/**
 * A topic with any number of publishers and subscribers, such as a chat room. All subscribers see
 * the messages in the same order, which keeps that of each thread and of each stream. With no
 * subscriber the topic keeps only its {@linkplain TopicHubSettings#withReplay replay}.
 *
 * <p>Any thread may call. A topic runs no stream of its own, so one that nobody uses any more need
 * not be closed. Its publishers and subscribers may be on any materializers.
 *
 * @param <T> the messages
 */
public final class TopicHub<T> {
  /** What became of a message that was given to {@link #publish}. */
  public enum Outcome {
    /** It is on its way to every subscriber, as far as the policy for slow ones allows. */
    PUBLISHED,
    /** Nobody is subscribed. It is in the replay, if the topic has one. */
    NO_SUBSCRIBER,
    /**
     * Nobody gets it, because a subscriber has no room under {@link
     * SlowConsumerPolicy#BACKPRESSURE}. A later try may succeed.
     */
    FULL,
    /** Nobody gets it, because the topic has ended. */
    CLOSED;

    /** Whether the topic took the message: {@link #PUBLISHED} or {@link #NO_SUBSCRIBER}. */
    public boolean isAccepted() {
      return this == PUBLISHED || this == NO_SUBSCRIBER;
    }
  }

  private final Topic<T> topic;

  private TopicHub(TopicHubSettings settings) {
    topic = new Topic<>(settings);
  }

  /** A new topic with the {@linkplain TopicHubSettings default settings}. */
  public static <T> TopicHub<T> create(Class<T> type) {
    return create(type, TopicHubSettings.create());
  }

  /** A new topic with these settings. */
  public static <T> TopicHub<T> create(Class<T> type, TopicHubSettings settings) {
    Require.notNull(type, "type");
    return new TopicHub<>(Require.notNull(settings, "settings"));
  }

  /** Gives a message to all subscribers or to none, and never waits for one of them. */
  public Outcome publish(T message) {
    return topic.publish(Require.notNull(message, "message"), null);
  }

  /**
   * A sink that publishes its elements, and may be run any number of times. Its end does not end
   * the topic.
   *
   * <p><b>Backpressures</b> only under {@link SlowConsumerPolicy#BACKPRESSURE}, while a subscriber
   * has no room; streams that wait take turns. Its future <b>completes</b> or fails as upstream
   * did, once the last element is published. If the topic ends first, it <b>cancels</b>, and the
   * future completes or fails as the topic did. <b>Discards</b> the element that waits then, and
   * each that finds neither a subscriber nor a replay.
   */
  public Sink<T, CompletionStage<Done>> sink() {
    return Flow.fromGraph(new TopicPublisherStage<>(topic)).toMat(Sink.ignore(), Keep.right());
  }

  /**
   * A source of the messages. Each run of it is a subscriber from the moment that its {@code run()}
   * returns.
   *
   * <p><b>Emits</b> the replay, and then each later message. <b>Completes</b> or fails as the topic
   * did, after its last message. <b>Discards</b> what waits for it when it stops, and what {@link
   * SlowConsumerPolicy#DROP_OLDEST} drops for it.
   */
  public Source<T, NotUsed> source() {
    return Source.fromGraph(new ConsumerStage<T>("TopicHub", null, topic::subscribe));
  }

  /** How many subscribers there are now. One that is stopping may still count. */
  public int subscriberCount() {
    return topic.subscriberCount();
  }

  /** Ends the topic, unless it has ended: each subscriber completes after its last message. */
  public void complete() {
    topic.end(new Ending(null));
  }

  /** As {@link #complete}, but the subscribers fail with {@code cause}. */
  public void fail(Throwable cause) {
    topic.end(new Ending(Require.notNull(cause, "cause")));
  }
}

package dev.weir.remote;

import dev.weir.runtime.DeadLetter;

/**
 * Says exactly why a message never left this node. It is published on the sender's event stream,
 * just before the dead letter itself.
 *
 * @param detail a sentence for a log, which names no more of the message than its class
 */
public record Undelivered(DeadLetter letter, Cause cause, String detail) {
  /** Why a message was not sent. */
  public enum Cause {
    /** No codec is registered for it. The dead letter's reason is {@code UNHANDLED}. */
    NO_CODEC,
    /** Its codec threw. The dead letter's reason is {@code UNHANDLED}. */
    CODEC_FAILED,
    /** It is over the size limit. The dead letter's reason is {@code OVERFLOW}. */
    TOO_LARGE,
    /** The queue for that node is full. The dead letter's reason is {@code OVERFLOW}. */
    QUEUE_FULL,
    /** That node is not a member. The dead letter's reason is {@code NO_RECIPIENT}. */
    NODE_LEFT
  }
}

package dev.weir.remote.internal.streams;

import dev.weir.remote.RemoteStreamRefActorTerminatedException;
import dev.weir.remote.StreamRefSubscriptionTimeoutException;

/** Why a ref cannot be run. */
enum Refusal {
  ALREADY_RUN(1),
  TIMED_OUT(2),
  FORGOTTEN(3);

  /** Part of the wire format. */
  final int code;

  Refusal(int code) {
    this.code = code;
  }

  static Refusal of(int code) {
    return code == ALREADY_RUN.code ? ALREADY_RUN : code == TIMED_OUT.code ? TIMED_OUT : FORGOTTEN;
  }

  RuntimeException toException(String origin) {
    String ref = "The stream ref from " + origin;
    return switch (this) {
      case ALREADY_RUN ->
          new IllegalStateException(
              ref + " has been run already. A ref runs once: ask for a new one for each run");
      case TIMED_OUT ->
          new StreamRefSubscriptionTimeoutException(
              ref + " was run too late: its subscription timeout had passed");
      case FORGOTTEN ->
          new RemoteStreamRefActorTerminatedException(
              ref + " is no longer known there: it has been run already, or has timed out");
    };
  }
}

package dev.weir.actors;

import dev.weir.runtime.DeadLetter;

/** A message in a stash, or on its way back from there. */
final class Stashed<T> extends Mail {
  private final StashBuffer<T> stash;

  /** Its place among all that the stash has held. It keeps that if it is stashed again. */
  final long number;

  /** How many interceptors it had passed, and so is not to pass again. */
  private final int interceptors;

  Letter<T, T> letter;

  Stashed(StashBuffer<T> stash, long number, int interceptors, Letter<T, T> letter) {
    this.stash = stash;
    this.number = number;
    this.interceptors = interceptors;
    this.letter = letter;
  }

  boolean precedes(Stashed<?> other) {
    return stash == other.stash && number < other.number;
  }

  @Override
  void open() throws Exception {
    ActorContext<T> context = stash.cell.context;
    stash.inHand = this;
    context.interceptorsToSkip = interceptors;
    try {
      letter.open();
    } finally {
      stash.inHand = null;
      context.interceptorsToSkip = 0;
    }
  }

  @Override
  void refuse(DeadLetter.Reason reason) {
    letter.refuse(reason);
  }

  @Override
  boolean isMessage() {
    return true;
  }
}

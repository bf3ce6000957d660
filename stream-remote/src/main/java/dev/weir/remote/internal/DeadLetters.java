package dev.weir.remote.internal;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.EventStream;
import dev.weir.actors.internal.PrivateMessage;
import dev.weir.actors.internal.ProxyRef;
import dev.weir.remote.Undelivered;
import dev.weir.remote.Undelivered.Cause;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.PoisonPill;
import org.jspecify.annotations.Nullable;

/** Reports the messages that are known not to arrive. Any thread may call, holding no lock. */
final class DeadLetters {
  private final ActorSystem<?> system;
  private final Log log;

  DeadLetters(ActorSystem<?> system, Log log) {
    this.system = system;
    this.log = log;
  }

  void refused(Letter letter, Unsendable refusal) {
    String why = String.valueOf(refusal.getMessage());
    log.warnOnce("A " + letter.message().getClass().getTypeName() + " cannot be sent: " + why);
    if (letter.message() instanceof PrivateMessage own) {
      own.onRefused(why);
    }
    notSent(letter, refusal.reason(), why);
  }

  void notSent(Letter letter, Cause cause, String why) {
    if (letter.sender() instanceof ProxyRef.Asker asker) {
      asker.onNotSent(letter.message(), letter.recipient(), why);
    }
    DeadLetter dead =
        deadLetter(
            letter,
            switch (cause) {
              case NO_CODEC, CODEC_FAILED -> DeadLetter.Reason.UNHANDLED;
              case TOO_LARGE, QUEUE_FULL -> DeadLetter.Reason.OVERFLOW;
              case NODE_LEFT -> DeadLetter.Reason.NO_RECIPIENT;
            });
    if (dead == null) {
      return;
    }
    // A subscriber on another node cannot take these, and publishing that would never end.
    if (dead.message() instanceof DeadLetter || dead.message() instanceof Undelivered) {
      log.warnOnce("A subscriber on another node missed a dead letter: " + why);
      return;
    }
    system.eventStream().tell(new EventStream.Publish<>(new Undelivered(dead, cause, why)));
    system.deadLetters().tell(dead);
  }

  void noRecipient(Letter letter) {
    DeadLetter dead = deadLetter(letter, DeadLetter.Reason.NO_RECIPIENT);
    if (dead != null) {
      system.deadLetters().tell(dead);
    }
  }

  private static @Nullable DeadLetter deadLetter(Letter letter, DeadLetter.Reason reason) {
    Object lost = letter.message();
    while (lost instanceof PrivateMessage own) {
      lost = own.cargo();
    }
    return lost == null || (lost == PoisonPill.INSTANCE && letter.recipient().isLocal())
        ? null
        : new DeadLetter(lost, letter.sender(), letter.recipient(), reason);
  }
}

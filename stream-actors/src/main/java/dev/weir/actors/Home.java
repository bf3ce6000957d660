package dev.weir.actors;

import dev.weir.actors.internal.ActorLog;
import dev.weir.actors.internal.PrivateMessage;
import dev.weir.actors.internal.ProxyRef;
import dev.weir.runtime.ActorPath;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.DeadLetter;
import dev.weir.runtime.PoisonPill;
import dev.weir.runtime.Watchers;
import java.lang.System.Logger.Level;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What the refs of one system share: numbers, dead letters and events. Any thread may call. */
final class Home {
  private static final int LOGGED_DEAD_LETTERS = 10;

  /** For the answers of actors outside any system, such as a stage's. */
  static final Home NOWHERE = new Home("streams");

  private final AtomicLong incarnations = new AtomicLong();
  private final AtomicLong unheard = new AtomicLong();

  final Watchers ended = new Watchers();
  final ActorLog log = new ActorLog();
  final ActorPath root;
  final ActorPath replyPath;
  final ActorRef<Object> deadLetters;
  final ActorRef<Object> ignore;
  final EventBus events;
  volatile boolean terminating;

  Home(String name) {
    root = ActorPath.root(name);
    replyPath = root.child("temp").child("ask");
    deadLetters = new DeadLetters(this);
    ignore = new Ignore(this);
    events = new EventBus(this);
  }

  static Home of(ActorRef<?> ref) {
    if (ref instanceof HomeRef<?> owned) {
      return owned.home;
    }
    if (ref instanceof ProxyRef<?> proxy) {
      return proxy.localSystem().home;
    }
    return ref instanceof ActorSystem<?> system ? system.home : NOWHERE;
  }

  long nextIncarnation() {
    return incarnations.incrementAndGet();
  }

  void deadLetter(
      Object message, @Nullable ActorRef<?> sender, ActorRef<?> to, DeadLetter.Reason reason) {
    if (sender instanceof ReplyRef<?> asker && reason == DeadLetter.Reason.NO_RECIPIENT) {
      asker.onUndelivered(message, to);
    }
    if (message instanceof DeadLetter undelivered) {
      log(undelivered); // A subscriber could not take it; publishing it again would never end.
    } else if (message instanceof PrivateMessage wrapper) {
      Object cargo = wrapper.cargo();
      if (cargo != null) {
        deadLetter(cargo, sender, to, reason);
      }
    } else {
      publish(new DeadLetter(message, sender, to, reason));
    }
  }

  private void publish(DeadLetter letter) {
    if (!events.publish(letter)) {
      log(letter);
    }
  }

  /** Names only the class: a message may hold secrets, or have a toString that throws. */
  private void log(DeadLetter letter) {
    long count = unheard.incrementAndGet();
    if (count <= LOGGED_DEAD_LETTERS || count % 100_000 == 0) {
      String text =
          "Dead letter %d: a %s for %s (%s)%s"
              .formatted(
                  count,
                  letter.message().getClass().getName(),
                  letter.recipient(),
                  letter.reason(),
                  count < LOGGED_DEAD_LETTERS ? "" : "; from here, only each 100,000th is logged");
      log.log(Level.INFO, text);
    }
  }

  @SuppressWarnings("serial") // Only its address is written.
  private static final class DeadLetters extends HomeRef<Object> {
    DeadLetters(Home home) {
      super(home, home.root.child("deadLetters"), home.ended);
    }

    @Override
    protected void deliver(Object message, @Nullable ActorRef<?> sender) {
      if (message instanceof DeadLetter letter && !(letter.message() instanceof DeadLetter)) {
        home.publish(letter);
      } else if (message != PoisonPill.INSTANCE) {
        home.deadLetter(message, sender, this, DeadLetter.Reason.NO_RECIPIENT);
      }
    }
  }

  @SuppressWarnings("serial") // Only its address is written.
  private static final class Ignore extends HomeRef<Object> {
    Ignore(Home home) {
      super(home, home.root.child("ignore"), home.ended);
    }

    @Override
    protected void deliver(Object message, @Nullable ActorRef<?> sender) {}
  }
}

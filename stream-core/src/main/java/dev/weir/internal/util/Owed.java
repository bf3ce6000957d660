package dev.weir.internal.util;

import dev.weir.function.Effect;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An answer that an actor owes, and what it is known to wait for. Any thread may call. */
public final class Owed {
  private static final ThreadLocal<@Nullable Owed> IN_HAND = new ThreadLocal<>();

  /** Null until there is an answer, so that programs without actors never ask the thread-local. */
  private static volatile @Nullable Function<Object, @Nullable Owed> finder;

  public final Object actor;
  private final Future<?> answer;

  /** The latest offer or pull that the actor made for the request. */
  private volatile @Nullable CompletionStage<?> awaited;

  public Owed(Object actor, Future<?> answer) {
    this.actor = actor;
    this.answer = answer;
  }

  /** The exported future calls this once, so that this class need not be part of its API. */
  public static void findThrough(Function<Object, @Nullable Owed> privateField) {
    finder = privateField;
  }

  /** Null unless {@code future} waits for an actor's answer. */
  public static @Nullable Owed behind(@Nullable Object future) {
    Function<Object, @Nullable Owed> known = finder;
    Owed owed = known == null || future == null ? null : known.apply(future);
    return owed == null || owed.answer.isDone() ? null : owed;
  }

  /** The calling thread is about to get {@code future} from a queue. */
  public static void noteWaitFor(CompletionStage<?> future) {
    Owed owed = finder == null ? null : IN_HAND.get();
    if (owed != null) {
      owed.awaited = future;
    }
  }

  public @Nullable CompletionStage<?> awaited() {
    return awaited;
  }

  public void whileHandling(Effect handler) throws Exception {
    Owed outer = IN_HAND.get();
    IN_HAND.set(this);
    try {
      handler.apply();
    } finally {
      IN_HAND.set(outer);
    }
  }
}

package dev.weir.actors;

import dev.weir.Done;
import dev.weir.actors.internal.Check;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * An answer that is a value or an error, which {@link AskPattern#askWithStatus} and its kin turn
 * into a result or a failure. Immutable.
 */
public final class StatusReply<T> {
  /** An error that is only a text. It has no stack trace, and equals one with the same text. */
  public static final class ErrorMessage extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** An error with this text, and no stack trace. */
    public ErrorMessage(String message) {
      super(Check.notNull(message, "message"), null, false, false);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof ErrorMessage that && Objects.equals(getMessage(), that.getMessage());
    }

    @Override
    public int hashCode() {
      return Objects.hashCode(getMessage());
    }
  }

  private final @Nullable T value;
  private final @Nullable Throwable error;

  private StatusReply(@Nullable T value, @Nullable Throwable error) {
    this.value = value;
    this.error = error;
  }

  /** An answer with a value, which must not be null. */
  public static <T> StatusReply<T> success(T value) {
    return new StatusReply<>(Check.notNull(value, "value"), null);
  }

  /** A success with nothing to say. */
  public static StatusReply<Done> ack() {
    return success(Done.getInstance());
  }

  /** An {@link ErrorMessage}. */
  public static <T> StatusReply<T> error(String message) {
    return error(new ErrorMessage(message));
  }

  /** An answer that fails the asker's future with {@code error}. */
  public static <T> StatusReply<T> error(Throwable error) {
    return new StatusReply<>(null, Check.notNull(error, "error"));
  }

  /** Whether it holds a value. */
  public boolean isSuccess() {
    return error == null;
  }

  /** Whether it holds an error. */
  public boolean isError() {
    return error != null;
  }

  /** The value. An error is thrown: a checked one inside a {@link CompletionException}. */
  public T getValue() {
    if (value == null) {
      throw error instanceof RuntimeException unchecked
          ? unchecked
          : new CompletionException(error);
    }
    return value;
  }

  /**
   * The error.
   *
   * @throws IllegalArgumentException if this is a success
   */
  public Throwable getError() {
    if (error == null) {
      throw new IllegalArgumentException("This reply is a success, and has no error");
    }
    return error;
  }

  static <T> void unpack(CompletionStage<StatusReply<T>> answer, CompletableFuture<T> into) {
    answer
        .thenAccept(
            reply -> {
              if (reply.error == null) {
                into.complete(reply.value);
              } else {
                into.completeExceptionally(reply.error);
              }
            })
        .exceptionally(
            failure -> {
              into.completeExceptionally(AskPattern.unwrap(failure));
              return null;
            });
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StatusReply<?> that
        && Objects.equals(value, that.value)
        && Objects.equals(error, that.error);
  }

  @Override
  public int hashCode() {
    return Objects.hash(value, error);
  }

  @Override
  public String toString() {
    return error == null ? "Success(" + value + ")" : "Error(" + error.getMessage() + ")";
  }
}

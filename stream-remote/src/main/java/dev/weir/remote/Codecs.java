package dev.weir.remote;

import dev.weir.actors.internal.Check;
import dev.weir.function.Function;
import dev.weir.function.Procedure2;
import dev.weir.remote.internal.Codec;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * How each type of message becomes bytes and comes back. Immutable. Only a codec's name travels
 * with a message, so classes may be renamed, and no class is ever loaded at a sender's word.
 */
public final class Codecs {
  private static final Pattern NAME = Pattern.compile("[\\w.$/-]{1,100}");
  private static final Codecs BUILT_IN = new Codecs(List.of());

  final List<Codec<?>> added;

  private Codecs(List<Codec<?>> added) {
    this.added = added;
  }

  /**
   * The codecs that every node has: for {@code String}, {@code Integer}, {@code Long}, {@code
   * Double}, {@code Boolean}, {@code byte[]}, {@code ByteString}, {@code Done}, {@code ActorRef},
   * {@code StatusReply} and Weir's own messages.
   */
  public static Codecs builtIn() {
    return BUILT_IN;
  }

  /**
   * These codecs and one more. It also serves the subtypes of {@code type} that have none of their
   * own; of several such codecs the most specific wins. Many threads may run it at once.
   *
   * @param name the same on every node and in every release: up to 100 ASCII letters, digits and
   *     {@code _ . $ / -}, and not beginning with {@code weir.}
   * @throws IllegalArgumentException if the name is invalid, or the name or the type is taken
   */
  public <T> Codecs with(
      String name,
      Class<T> type,
      Procedure2<? super T, MessageWriter> write,
      Function<MessageReader, ? extends T> read) {
    if (!NAME.matcher(Check.notNull(name, "name")).matches() || name.startsWith("weir.")) {
      throw new IllegalArgumentException(
          "'%s' is no valid codec name: use up to 100 of A-Z a-z 0-9 _ . $ / -, and not weir.*"
              .formatted(name));
    }
    Check.boxed(type, "type");
    for (Codec<?> other : added) {
      if (other.name().equals(name) || other.type() == type) {
        throw new IllegalArgumentException(
            "There is already a codec '%s' for %s".formatted(other.name(), other.type().getName()));
      }
    }
    List<Codec<?>> more = new ArrayList<>(added);
    more.add(new Codec<>(name, type, Check.notNull(write, "write"), Check.notNull(read, "read")));
    return new Codecs(List.copyOf(more));
  }
}

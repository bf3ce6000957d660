package dev.weir.remote.internal;

import dev.weir.ByteString;
import dev.weir.Done;
import dev.weir.actors.StatusReply;
import dev.weir.remote.MessageReader;
import dev.weir.remote.MessageWriter;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.PoisonPill;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One node's codecs. They are added before it starts; then any thread may look them up. */
public final class CodecTable {
  private final Map<String, Codec<?>> byName = new LinkedHashMap<>();
  private final Map<Class<?>, Codec<?>> byClass = new ConcurrentHashMap<>();

  CodecTable() {
    add(
        new Codec<>(
            "weir.string",
            String.class,
            (v, out) -> out.writeString(v),
            MessageReader::readString));
    add(
        new Codec<>(
            "weir.int", Integer.class, (v, out) -> out.writeInt(v), MessageReader::readInt));
    add(
        new Codec<>(
            "weir.long", Long.class, (v, out) -> out.writeLong(v), MessageReader::readLong));
    add(
        new Codec<>(
            "weir.double",
            Double.class,
            (v, out) -> out.writeDouble(v),
            MessageReader::readDouble));
    add(
        new Codec<>(
            "weir.boolean",
            Boolean.class,
            (v, out) -> out.writeBoolean(v),
            MessageReader::readBoolean));
    add(
        new Codec<>(
            "weir.bytes", byte[].class, (v, out) -> out.writeBytes(v), MessageReader::readBytes));
    add(
        new Codec<>(
            "weir.byte-string",
            ByteString.class,
            (v, out) -> out.writeBytes(v.toArray()),
            in -> ByteString.fromArrayUnsafe(in.readBytes())));
    add(new Codec<>("weir.done", Done.class, (v, out) -> {}, in -> Done.getInstance()));
    add(
        new Codec<>(
            "weir.poison-pill", PoisonPill.class, (v, out) -> {}, in -> PoisonPill.INSTANCE));
    add(
        new Codec<>(
            "weir.ref", ActorRef.class, (v, out) -> out.writeRef(v), MessageReader::readRef));
    add(
        new Codec<>(
            "weir.status", StatusReply.class, CodecTable::writeStatus, CodecTable::readStatus));
  }

  public void add(Codec<?> codec) {
    byName.put(codec.name(), codec);
  }

  @Nullable Codec<?> named(String name) {
    return byName.get(name);
  }

  @Nullable Codec<?> of(Class<?> type) {
    Codec<?> known = byClass.get(type);
    return known != null ? known : byClass.computeIfAbsent(type, this::mostSpecific);
  }

  /** Between equal types the later wins, so that a user's codec replaces a built-in one. */
  private @Nullable Codec<?> mostSpecific(Class<?> type) {
    Codec<?> best = null;
    for (Codec<?> codec : byName.values()) {
      if (codec.type().isAssignableFrom(type)
          && (best == null || best.type().isAssignableFrom(codec.type()))) {
        best = codec;
      }
    }
    return best;
  }

  /** A failure travels as text: its class's name and its message. */
  private static void writeStatus(StatusReply<?> reply, MessageWriter out) {
    out.writeBoolean(reply.isSuccess());
    if (reply.isSuccess()) {
      out.writeMessage(reply.getValue());
    } else if (reply.getError() instanceof StatusReply.ErrorMessage text) {
      out.writeString(String.valueOf(text.getMessage()));
    } else {
      out.writeString(reply.getError().toString());
    }
  }

  private static StatusReply<?> readStatus(MessageReader in) {
    return in.readBoolean()
        ? StatusReply.success(in.readMessage(Object.class))
        : StatusReply.error(in.readString());
  }
}

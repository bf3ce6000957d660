package dev.weir.remote.internal.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.remote.RemoteStreamFailure;
import dev.weir.remote.internal.Decoder;
import dev.weir.remote.internal.Encoder;
import dev.weir.remote.internal.Malformed;
import dev.weir.remote.internal.Unsendable;
import org.jspecify.annotations.Nullable;

/**
 * How a failure travels. It always goes as text, and by its codec too if it has one. So whatever is
 * wrong with it or with the codec, the other end learns that there was a failure.
 *
 * <pre>
 * failure = (true className:string text:string)* false message?
 * </pre>
 */
final class FailureFormat {
  private static final int MOST_CAUSES = 8;
  private static final int LONGEST_TEXT = 2_000;

  private FailureFormat() {}

  static void write(@Nullable Throwable failure, Encoder out) {
    Throwable link = failure;
    for (int i = 0; link != null && i < MOST_CAUSES; i++, link = link.getCause()) {
      out.writeBoolean(true);
      out.writeString(classNameOf(link));
      out.writeBytes(textOf(link).getBytes(UTF_8)); // Unlike writeString, this refuses no text.
    }
    out.writeBoolean(false);
    if (failure != null) {
      try {
        out.writeMessage(failure);
      } catch (Unsendable asMostAre) {
        // The text has to do.
      }
    }
  }

  private static String classNameOf(Throwable failure) {
    return failure instanceof RemoteStreamFailure relayed
        ? relayed.className()
        : failure.getClass().getName();
  }

  private static String textOf(Throwable failure) {
    try {
      String text =
          failure instanceof RemoteStreamFailure ? failure.getMessage() : failure.toString();
      return text == null || text.length() <= LONGEST_TEXT
          ? String.valueOf(text)
          : text.substring(0, LONGEST_TEXT) + "...";
    } catch (RuntimeException unprintable) {
      return failure.getClass().getName();
    }
  }

  static @Nullable Throwable read(Decoder in, String peer) {
    Throwable standIn = readText(in, "The stream on " + peer + " failed: ", MOST_CAUSES);
    if (standIn == null || !in.hasMore()) {
      return standIn;
    }
    try {
      return in.readMessage(Throwable.class);
    } catch (Malformed undecodable) {
      standIn.addSuppressed(undecodable);
      return standIn;
    }
  }

  private static @Nullable Throwable readText(Decoder in, String prefix, int most) {
    if (!in.readBoolean()) {
      return null;
    }
    if (most == 0) {
      throw new Malformed("a failure has too many causes");
    }
    String className = in.readString();
    String text = in.readString();
    return new RemoteStreamFailure(className, prefix + text, readText(in, "", most - 1));
  }
}

package dev.weir.actors.internal;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** The formats of topics and reliable delivery. */
public final class Formats {
  private Formats() {}

  public static List<Format<?>> all() {
    List<Format<?>> all = new ArrayList<>(ofDelivery());
    all.add(
        new Format<>(
            "weir.topic.published",
            Published.class,
            (published, out) -> out.writeMessage(published.message()),
            in -> new Published(in.readMessage(Object.class))));
    return all;
  }

  /**
   * By reflection, as delivery's messages cannot leave their package, which the sealed commands tie
   * them to, and whatever is public there is exported.
   */
  @SuppressWarnings("unchecked") // That is the method's type.
  private static List<Format<?>> ofDelivery() {
    try {
      Method all = Class.forName("dev.weir.actors.delivery.WireFormats").getDeclaredMethod("all");
      all.setAccessible(true);
      return (List<Format<?>>) all.invoke(null);
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("stream-actors is incomplete", missing);
    }
  }
}

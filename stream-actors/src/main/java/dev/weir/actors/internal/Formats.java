package dev.weir.actors.internal;

import dev.weir.actors.internal.ServiceNews.Applied;
import dev.weir.actors.internal.ServiceNews.Changes;
import dev.weir.actors.internal.ServiceNews.Entry;
import dev.weir.actors.internal.ServiceNews.Name;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** The formats of the receptionist, topics and reliable delivery. */
public final class Formats {
  private Formats() {}

  public static List<Format<?>> all() {
    List<Format<?>> all = new ArrayList<>(ofDelivery());
    all.add(
        new Format<>(
            "weir.services.changes",
            Changes.class,
            (changes, out) -> {
              out.writeLong(changes.number());
              write(changes.added(), out);
              write(changes.removed(), out);
            },
            in -> new Changes(in.readLong(), readEntries(in), readEntries(in))));
    all.add(
        new Format<>(
            "weir.services.applied",
            Applied.class,
            (applied, out) -> out.writeLong(applied.number()),
            in -> new Applied(in.readLong())));
    all.add(
        new Format<>(
            "weir.topic.published",
            Published.class,
            (published, out) -> out.writeMessage(published.message()),
            in -> new Published(in.readMessage())));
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

  private static void write(List<Entry> entries, Format.Out out) {
    out.writeInt(entries.size());
    for (Entry entry : entries) {
      out.writeString(entry.name().type());
      out.writeString(entry.name().id());
      out.writeRef(entry.service());
    }
  }

  /** The list grows with what is read, so a false count allocates nothing. */
  private static List<Entry> readEntries(Format.In in) throws Exception {
    List<Entry> entries = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      entries.add(new Entry(new Name(in.readString(), in.readString()), in.readRef()));
    }
    return entries;
  }
}

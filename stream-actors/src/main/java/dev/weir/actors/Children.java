package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.runtime.ActorPath;
import dev.weir.runtime.Dispatcher;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The actors below one path, in the order of their creation. For one thread at a time. */
final class Children {
  private static final Pattern NAME = Pattern.compile("(?![$]|[.]{1,2}$)[\\w.*+:@&=,!~';%$-]+");

  private final ActorSystem<?> system;
  private final ActorPath path;
  private final Dispatcher inherited;
  private final Consumer<ActorCell<?>> onStopped;
  private final Map<String, ActorCell<?>> byName = new LinkedHashMap<>();
  private long anonymous;

  /** Can exceed the map's size: a name is free a moment before its actor has reported back. */
  private int unreported;

  /** {@code onStopped} runs on the child's thread, and must see to it that {@link #remove} does. */
  Children(
      ActorSystem<?> system,
      ActorPath path,
      Dispatcher inherited,
      Consumer<ActorCell<?>> onStopped) {
    this.system = system;
    this.path = path;
    this.inherited = inherited;
    this.onStopped = onStopped;
  }

  /** Makes a child that has yet to be launched. Without a name, it gets a number. */
  <U> ActorCell<U> add(Behavior<U> behavior, @Nullable String name, Props props) {
    ActorPath childPath = path.child(name == null ? "$" + ++anonymous : requireFree(name));
    ActorCell<U> child =
        new ActorCell<>(
            system,
            behavior,
            Check.notNull(props, "props").dispatcher(inherited, system),
            props.newRoom(),
            onStopped,
            cell -> new CellRef<>(cell, childPath));
    byName.put(childPath.name(), child);
    unreported++;
    return child;
  }

  static void requireValid(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new InvalidActorNameException(
          "'"
              + name
              + "' is no valid actor name: use ASCII letters, digits and -_.*+:@&=,!~';%$,"
              + " do not begin with $, and URL-encode anything else");
    }
  }

  private String requireFree(String name) {
    requireValid(name);
    if (living(name) != null) {
      throw new InvalidActorNameException("The name '" + name + "' is taken below " + path);
    }
    return name;
  }

  void remove(ActorCell<?> child) {
    byName.remove(child.self.path().name(), child);
    unreported--;
  }

  /** Whoever has seen a child's termination finds its name free. */
  @Nullable ActorCell<?> living(String name) {
    ActorCell<?> child = byName.get(name);
    return child == null || child.watchers.isTerminated() ? null : child;
  }

  /** A copy, which includes those that have stopped and not yet been removed. */
  List<ActorCell<?>> all() {
    return new ArrayList<>(byName.values());
  }

  boolean isEmpty() {
    return unreported == 0;
  }
}

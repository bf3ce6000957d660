package dev.weir.actors;

import dev.weir.actors.internal.Check;
import dev.weir.runtime.ActorRef;
import java.util.concurrent.atomic.AtomicLong;

/** An actor that spawns children on request: as a guardian, it lets code outside start actors. */
public final class SpawnProtocol {
  private SpawnProtocol() {}

  /** Anything that the actor takes. */
  public sealed interface Command {}

  /**
   * Starts a child, and answers with its ref.
   *
   * @param name empty for a generated one. One that is taken gets a suffix, such as {@code -1}; one
   *     that is invalid is refused here, with an {@link InvalidActorNameException}.
   */
  public record Spawn<T>(
      Behavior<T> behavior, String name, Props props, ActorRef<ActorRef<T>> replyTo)
      implements Command {
    /** Refuses nulls, an invalid name, and a behaviour that no actor can start with. */
    public Spawn {
      Instruction.requireInitial(behavior);
      if (!Check.notNull(name, "name").isEmpty()) {
        Children.requireValid(name);
      }
      Check.notNull(props, "props");
      Check.notNull(replyTo, "replyTo");
    }
  }

  /** The behaviour that answers each {@link Spawn} with the new child's ref. */
  public static Behavior<Command> create() {
    return Behaviors.setup(
        context -> {
          AtomicLong suffixes = new AtomicLong();
          return Behaviors.receiveMessageWithSame(
              command -> spawn(context, (Spawn<?>) command, suffixes));
        });
  }

  private static <T> void spawn(
      ActorContext<Command> context, Spawn<T> request, AtomicLong suffixes) {
    String name = request.name;
    while (context.getChild(name).isPresent()) {
      name = request.name + "-" + suffixes.incrementAndGet();
    }
    request.replyTo.tell(
        name.isEmpty()
            ? context.spawnAnonymous(request.behavior, request.props)
            : context.spawn(request.behavior, name, request.props));
  }
}

package dev.weir.tests.remote;

import dev.weir.actors.Behaviors;
import dev.weir.remote.Codecs;
import dev.weir.remote.Node;
import dev.weir.runtime.ActorRef;

/** Asks for its payload back. */
record Echo(Object payload, ActorRef<Object> replyTo) {
  static final Codecs CODECS =
      Codecs.builtIn()
          .with(
              "echo",
              Echo.class,
              (echo, out) -> {
                out.writeMessage(echo.payload());
                out.writeRef(echo.replyTo());
              },
              in -> new Echo(in.readMessage(Object.class), in.readRef()));

  static ActorRef<Echo> spawn(Node node) {
    return node.system()
        .systemActorOf(
            Behaviors.<Echo>receiveMessage(
                echo -> {
                  echo.replyTo().tell(echo.payload());
                  return Behaviors.same();
                }));
  }

  /** The ref of an actor of {@code home}, as {@code user} has it. */
  static <T> ActorRef<T> seenFrom(Node user, Node home, ActorRef<T> ref) {
    return user.resolve(home.toText(ref));
  }
}

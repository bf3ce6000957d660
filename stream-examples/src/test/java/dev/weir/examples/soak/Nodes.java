package dev.weir.examples.soak;

import dev.weir.actors.ActorSystem;
import dev.weir.actors.AskPattern;
import dev.weir.actors.Behavior;
import dev.weir.actors.Behaviors;
import dev.weir.examples.soak.Ledger.Token;
import dev.weir.remote.Node;
import dev.weir.remote.NodeSettings;
import dev.weir.remote.SourceRef;
import dev.weir.remote.StreamRefs;
import dev.weir.runtime.ActorRef;
import dev.weir.stage.Materializer;
import dev.weir.stream.Source;
import java.util.List;
import java.util.stream.Stream;

/** Two nodes on loopback. One asks the other for stream refs, and reads or cancels them. */
final class Nodes extends Load {
  private final ActorSystem<ActorRef<SourceRef<Integer>>> giver;
  private final ActorSystem<Void> taker;
  private final Node first;
  private final Node second;

  Nodes(Materializer materializer) {
    super("nodes", materializer);
    giver = ActorSystem.create(giving(), "giver", materializer);
    taker = ActorSystem.create(Behaviors.empty(), "taker", materializer);
    NodeSettings settings = NodeSettings.create("soak").withFailureTimeout(PATIENCE);
    first = Node.join(giver, settings);
    second = Node.join(taker, settings.withSeeds(first.self().address()));
  }

  private static Behavior<ActorRef<SourceRef<Integer>>> giving() {
    return Behaviors.receive(
        (context, replyTo) -> {
          replyTo.tell(Source.range(0, 999).runWith(StreamRefs.sourceRef(), context.getSystem()));
          return Behaviors.same();
        });
  }

  @Override
  void round() throws Exception {
    await(first.awaitMembers(2, PATIENCE));
    await(second.awaitMembers(2, PATIENCE));
    ActorRef<ActorRef<SourceRef<Integer>>> remote = second.resolve(first.toText(giver));
    SourceRef<Integer> numbers =
        await(AskPattern.ask(remote, replyTo -> replyTo, PATIENCE, taker.scheduler()));
    List<Token> tokens = Stream.generate(ledger::issue).limit(upTo(1_000)).toList();
    await(deliver(numbers.getSource().take(tokens.size()).map(tokens::get)));
  }

  @Override
  void stop() {
    second.close();
    first.close();
    taker.close();
    giver.close();
  }
}

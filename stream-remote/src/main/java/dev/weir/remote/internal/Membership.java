package dev.weir.remote.internal;

import dev.weir.remote.Member;
import dev.weir.remote.MemberEvent;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** The members, as users see them. Any thread may call the public methods. */
public final class Membership {
  private record Wait(int count, CompletableFuture<List<Member>> result) {}

  private final Endpoint endpoint;
  private volatile List<Member> others = List.of();

  // Only the endpoint's turn touches these.
  private final Set<ActorRef<? super MemberEvent>> subscribers = new LinkedHashSet<>();
  private final List<Wait> waits = new ArrayList<>();
  private boolean left;

  Membership(Endpoint endpoint) {
    this.endpoint = endpoint;
  }

  public List<Member> members() {
    return Stream.concat(Stream.of(endpoint.self()), others.stream()).toList();
  }

  public void subscribe(ActorRef<? super MemberEvent> subscriber) {
    endpoint.execute(
        () -> {
          if (subscribers.add(subscriber)) {
            others.forEach(member -> subscriber.tell(new MemberEvent.Joined(member)));
            subscriber.onTermination(() -> endpoint.execute(() -> subscribers.remove(subscriber)));
          }
        });
  }

  public CompletionStage<List<Member>> await(int count, Duration timeout) {
    Wait wait = new Wait(count, new CompletableFuture<>());
    endpoint.execute(
        () -> {
          waits.add(wait);
          Cancellable timer = endpoint.schedule(timeout, () -> expire(wait, timeout));
          wait.result.whenComplete((members, failure) -> timer.cancel());
          settleWaits();
        });
    return wait.result;
  }

  private void expire(Wait wait, Duration timeout) {
    waits.remove(wait);
    wait.result.completeExceptionally(
        new TimeoutException(
            "Waited %s for %d members, but there are only %s; this node looks for others %s"
                .formatted(timeout, wait.count, members(), endpoint.transport.whereItLooks())));
  }

  private void settleWaits() {
    List<Member> members = members();
    for (Wait wait : List.copyOf(waits)) {
      if (left) {
        wait.result.completeExceptionally(new IllegalStateException("This node has left"));
      } else if (members.size() >= wait.count) {
        wait.result.complete(members);
      }
    }
    waits.removeIf(wait -> wait.result.isDone());
  }

  void onJoined(Member member) {
    others = Stream.concat(others.stream(), Stream.of(member)).toList();
    subscribers.forEach(subscriber -> subscriber.tell(new MemberEvent.Joined(member)));
    settleWaits();
  }

  void onLeft(Member member) {
    others = others.stream().filter(other -> !other.equals(member)).toList();
    subscribers.forEach(subscriber -> subscriber.tell(new MemberEvent.Left(member)));
  }

  void onSelfLeft() {
    left = true;
    settleWaits();
  }
}

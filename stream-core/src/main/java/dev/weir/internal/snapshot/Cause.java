package dev.weir.internal.snapshot;

import dev.weir.internal.blueprint.Sites;
import dev.weir.internal.snapshot.StageView.OldestCall;
import dev.weir.internal.snapshot.WaitGraph.Vertex;
import dev.weir.internal.snapshot.WaitGraph.Wait;
import dev.weir.snapshot.Diagnosis.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where waits end, put into words. */
record Cause(Kind kind, List<String> lines, List<Long> stages, List<StackTraceElement> stack) {
  private static final int MOST_WAITS = 12;
  private static final int MOST_FRAMES = 12;

  /** A stage that waits for no other. */
  static Cause ofLoneStage(Vertex vertex) {
    StageView stage = vertex.stage;
    String because = stage.waitsFor().map(what -> ": it waits for " + what).orElse("");
    if (vertex.inlets == 0 && vertex.outlets > 0 && stage.restarts().isEmpty()) {
      return of(Kind.IDLE, stage, "has nothing to give" + because);
    }
    if (vertex.outlets == 0 && vertex.inlets > 0 && stage.restarts().isEmpty()) {
      return of(Kind.BACKPRESSURED, stage, "does not pull" + because);
    }
    if (stage.waitsFor().isPresent() || stage.mayBeWoken()) {
      return ofOutsideWait(stage);
    }
    return vertex.outlets == 0
        ? of(Kind.WAITING, stage, "keeps going with its ports closed")
        : of(Kind.BACKPRESSURED, stage, "has demand, but neither pulls nor pushes");
  }

  static Cause ofOutsideWait(StageView stage) {
    return of(
        Kind.WAITING,
        stage,
        "waits for " + stage.waitsFor().orElse("something outside the stream"));
  }

  static Cause ofDeadlock(List<Vertex> cycle) {
    List<String> lines = new ArrayList<>();
    cycle.stream()
        .flatMap(vertex -> vertex.waits.stream().map(wait -> waits(vertex, wait) + "."))
        .distinct()
        .limit(MOST_WAITS + 1)
        .forEach(lines::add);
    if (lines.size() > MOST_WAITS) {
      lines.set(MOST_WAITS, "And so on, through " + cycle.size() + " stages.");
    }
    List<Long> stages = cycle.stream().map(vertex -> vertex.stage.id()).toList();
    return new Cause(Kind.DEADLOCKED, lines, stages, List.of());
  }

  static Cause ofBusy(IslandView island, List<StageView> stages) {
    String subject = "The island of " + stages.get(0);
    List<Long> ids = stages.stream().map(StageView::id).toList();
    return switch (island.motion()) {
      case STILL, MOVING ->
          new Cause(Kind.MOVING, List.of(subject + " is at work."), ids, List.of());
      case WITHOUT_THREAD ->
          new Cause(
              Kind.BLOCKED,
              List.of(subject + " has work, but gets no thread from its dispatcher."),
              ids,
              List.of());
      case COMPUTING, BLOCKING ->
          new Cause(Kind.BLOCKED, inUserCode(subject, island), ids, island.stack());
    };
  }

  private static List<String> inUserCode(String subject, IslandView island) {
    String where =
        island.stack().stream()
            .filter(frame -> !Sites.isLibrary(frame.getClassName()))
            .findFirst()
            .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
    List<String> lines = new ArrayList<>();
    lines.add(
        subject + " is stuck in user code" + where + ", on thread '" + island.thread() + "'.");
    if (island.motion() == IslandView.Motion.BLOCKING && island.onDefaultPool()) {
      lines.add(
          "That is blocking code on the default pool: use mapBlocking, or"
              + " ActorAttributes.blockingDispatcher().");
    }
    island.stack().stream().limit(MOST_FRAMES).forEach(frame -> lines.add("  at " + frame));
    return lines;
  }

  /** Says how a wait leads into another stream. */
  static String intoOtherStream(Vertex waiter, Wait wait) {
    return wait.isForOwnOutlet() && waiter.stage.isHub()
        ? "%s waits for its slowest consumer, %s, which has %s waiting."
            .formatted(waiter.stage, wait.on().stage, wait.hubBuffer().orElseThrow())
        : waits(waiter, wait) + ".";
  }

  static String heldFailure(StageView stage) {
    return "A failure, %s, waits behind the elements in %s."
        .formatted(stage.heldFailure().orElseThrow(), withState(stage));
  }

  private static String waits(Vertex waiter, Wait wait) {
    String what = wait.isForDemand() ? "demand" : "an element";
    if (wait.connection() == null) {
      what = waiter.stage.waitsFor().orElse(what);
    }
    return withState(waiter.stage) + " waits for " + what + " from " + wait.on().stage;
  }

  private static Cause of(Kind kind, StageView stage, String predicate) {
    List<String> lines = new ArrayList<>(List.of(withState(stage) + " " + predicate + "."));
    List<StackTraceElement> stack = stage.oldestCall().map(OldestCall::stack).orElse(List.of());
    stage
        .oldestCall()
        .filter(call -> call.age().toMillis() > 0 || !stack.isEmpty())
        .ifPresent(call -> lines.add(age(call)));
    stack.stream().limit(MOST_FRAMES).forEach(frame -> lines.add("  at " + frame));
    return new Cause(kind, lines, List.of(stage.id()), stack);
  }

  private static String age(OldestCall call) {
    long millis = call.age().toMillis();
    return "Its oldest call began "
        + (millis < 10_000 ? millis + " ms" : millis / 1000 + " s")
        + (call.stack().isEmpty() ? " ago." : " ago, and is:");
  }

  private static String withState(StageView stage) {
    String state =
        Stream.of(stage.buffer().map(fill -> "holding " + fill), stage.note())
            .flatMap(Optional::stream)
            .collect(Collectors.joining("; "));
    return state.isEmpty() ? stage.describe() : stage + " (" + state + ")";
  }
}

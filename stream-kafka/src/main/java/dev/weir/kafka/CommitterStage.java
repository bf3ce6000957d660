package dev.weir.kafka;

import dev.weir.Done;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.kafka.ConsumerMessage.CommittableOffset;
import dev.weir.stage.AsyncCallback;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import dev.weir.stage.StageReport;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Tells each offset's claim that it has arrived, and at the end waits for the last commits. */
final class CommitterStage extends GraphStage<FlowShape<CommittableOffset, Done>> {
  private final Inlet<CommittableOffset> in = Inlet.create("Committer.in");
  private final Outlet<Done> out = Outlet.create("Committer.out");
  private final FlowShape<CommittableOffset, Done> shape = FlowShape.of(in, out);
  private final CommitterSettings settings;

  CommitterStage(CommitterSettings settings) {
    this.settings = settings;
  }

  @Override
  public FlowShape<CommittableOffset, Done> shape() {
    return shape;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic();
  }

  @Override
  public String toString() {
    return "Committer";
  }

  private final class Logic extends GraphStageLogic implements InHandler, OutHandler {
    private final Set<CommitterClaim> claims = new HashSet<>();
    private @Nullable CommitterClaim latest;
    private boolean flushing;

    Logic() {
      super(shape);
      setHandlers(in, out, this);
    }

    @Override
    public void preStart() {
      pull(in);
    }

    @Override
    public void onPull() {}

    @Override
    public void onPush() {
      CommittableOffset offset = grab(in);
      CommitterClaim claim = offset.claim;
      if (claim != latest) {
        meet(claim);
      }
      try {
        claim.observe(offset, settings);
      } catch (IllegalStateException refused) {
        discard(offset);
        throw refused;
      }
      claim.commits.count(settings);
      pull(in);
    }

    private void meet(CommitterClaim claim) {
      latest = claim;
      if (!claims.contains(claim)) {
        // A released claim goes unless the flush at the end must tell that it was left uncommitted.
        claims.removeIf(old -> old.isReleased() && !old.commits.owesAnswer());
        claims.add(claim);
        claim.committerCame();
      }
    }

    @Override
    public void onUpstreamFinish() {
      AsyncCallback<@Nullable Throwable> flushed =
          this.<@Nullable Throwable>createAsyncCallback(this::onFlushed);
      flushing = true;
      leave(true).whenComplete((done, failure) -> flushed.invoke(failure));
    }

    private void onFlushed(@Nullable Throwable failure) {
      flushing = false;
      if (failure == null) {
        emit(out, Done.getInstance(), this::completeStage);
      } else {
        // allOf has wrapped it.
        failStage(Objects.requireNonNullElse(failure.getCause(), failure));
      }
    }

    @Override
    public void report(StageReport report) {
      // The limit is for each partition, so the fullest one stands for all.
      CommitterClaim fullest = null;
      int most = 0;
      for (CommitterClaim claim : claims) {
        int held = claim.isReleased() ? 0 : claim.heldBack();
        if (held > most) {
          fullest = claim;
          most = held;
        }
      }
      report.buffer(most, settings.maxAhead);
      if (fullest != null) {
        report.note(fullest.waiting());
      }
      if (flushing) {
        report.waitsFor("its last commit");
      }
    }

    @Override
    public void postStop() {
      leave(false); // What is done is worth committing, however the stream ended.
    }

    private CompletableFuture<Void> leave(boolean completed) {
      CompletableFuture<?>[] flushes =
          claims.stream()
              .map(claim -> claim.commits)
              .distinct()
              .map(Commits::flush)
              .toArray(CompletableFuture<?>[]::new);
      claims.forEach(claim -> claim.committerLeft(completed));
      claims.clear();
      return CompletableFuture.allOf(flushes);
    }
  }
}

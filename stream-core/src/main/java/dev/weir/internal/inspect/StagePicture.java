package dev.weir.internal.inspect;

import dev.weir.NonFailureCancellation;
import dev.weir.internal.blueprint.Label;
import dev.weir.internal.host.LogicStage;
import dev.weir.internal.island.Meter;
import dev.weir.internal.snapshot.IslandView;
import dev.weir.internal.snapshot.StageView;
import dev.weir.internal.step.StepReport;
import dev.weir.internal.util.Arguments;
import dev.weir.snapshot.Fill;
import dev.weir.stage.GraphStageLogic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One stage in an {@link IslandPicture}: what the engine saw of it, and what it reported. */
final class StagePicture implements StepReport {
  /** The stage's side of a connection to a hub. */
  record HubLink(LogicStage hub, boolean toHub, Fill fill, boolean full) {}

  /** A wait that leads out of the stream, through a future or a subscription. */
  record Claim(List<Object> keys, boolean forDemand) {}

  final long id;
  final List<Object> keys = new ArrayList<>(0);
  @Nullable Claim claim;
  @Nullable Duration callAge;
  Supplier<List<StackTraceElement>> readCallStack = List::of;
  List<StackTraceElement> callStack = List.of();

  /** Whether the snapshot has every stage of its {@link #claim}. */
  boolean followed;

  final List<HubLink> hubLinks = new ArrayList<>(0);

  boolean demand;
  boolean wantsInput;
  boolean builtIn = true;
  boolean isHub;

  private final Label label;
  private final boolean exact;
  private @Nullable Fill buffer;
  private OptionalLong restarts = OptionalLong.empty();
  private @Nullable String waitsFor;
  private @Nullable String note;
  private boolean mayBeWoken;
  private @Nullable String heldFailure;

  StagePicture(Label label, @Nullable Meter meter, boolean exact) {
    this.exact = exact;
    this.label = label;
    this.id = meter == null ? Meter.nextStageId() : meter.id();
  }

  /** For a wait on something that the snapshot does not show. The stage's own words come first. */
  void waitsForUnseen(String what) {
    if (waitsFor == null) {
      waitsFor = what;
    }
  }

  StageView toView(long streamId, IslandView home) {
    return new StageView(
        id,
        streamId,
        label,
        home,
        Optional.ofNullable(buffer),
        restarts,
        Optional.ofNullable(waitsFor),
        Optional.ofNullable(note),
        builtIn,
        isHub,
        mayBeWoken,
        followed,
        Optional.ofNullable(callAge).map(age -> new StageView.OldestCall(age, callStack)),
        Optional.ofNullable(heldFailure));
  }

  @Override
  public void buffer(long held, long capacity) {
    buffer = new Fill(held, capacity);
  }

  @Override
  public void waitsFor(String what) {
    waitsFor = Arguments.notNull(what, "what");
  }

  @Override
  public void mayBeWoken() {
    mayBeWoken = true;
  }

  @Override
  public void restarts(long count) {
    restarts = OptionalLong.of(count);
  }

  @Override
  public void note(String text) {
    note = Arguments.notNull(text, "text");
  }

  @Override
  public void receivesFrom(GraphStageLogic hub, long held, long capacity, boolean full) {
    link(hub, false, new Fill(held, capacity), full);
  }

  @Override
  public void sendsTo(GraphStageLogic hub, long held, long capacity, boolean full) {
    link(hub, true, new Fill(held, capacity), full);
  }

  private void link(GraphStageLogic hub, boolean toHub, Fill fill, boolean full) {
    hubLinks.add(new HubLink(LogicStage.of(Arguments.notNull(hub, "hub")), toHub, fill, full));
  }

  @Override
  public boolean hasDemand() {
    return demand;
  }

  @Override
  public void wantsInput(boolean wanted) {
    wantsInput = wanted;
  }

  @Override
  public boolean isExact() {
    return exact;
  }

  @Override
  public void holdsBack(@Nullable Throwable failure) {
    if (failure != null && !(failure instanceof NonFailureCancellation)) {
      heldFailure = failure.getClass().getName(); // Its message might show an element.
    }
  }

  @Override
  public void standsFor(Object key) {
    keys.add(key);
  }

  @Override
  public void waitsOn(List<Object> debtors, boolean forDemand) {
    claim = debtors.isEmpty() ? null : new Claim(debtors, forDemand);
  }

  @Override
  public void oldestCall(Duration age, Supplier<List<StackTraceElement>> stack) {
    callAge = age;
    readCallStack = stack;
  }
}

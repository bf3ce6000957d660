package dev.weir.internal.snapshot;

import dev.weir.internal.blueprint.Label;
import dev.weir.snapshot.Fill;
import dev.weir.snapshot.StageSnapshot;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A stage.
 *
 * @param builtIn whether it is one of Weir's, whose ways are known
 * @param mayBeWoken whether something outside the stream might yet move it
 * @param followed whether what it waits for is known to be other stages
 * @param heldFailure the class of a failure that waits behind its elements
 */
public record StageView(
    long id,
    long streamId,
    Label label,
    IslandView home,
    Optional<Fill> buffer,
    OptionalLong restarts,
    Optional<String> waitsFor,
    Optional<String> note,
    boolean builtIn,
    boolean isHub,
    boolean mayBeWoken,
    boolean followed,
    Optional<OldestCall> oldestCall,
    Optional<String> heldFailure)
    implements StageSnapshot {
  /** The call that a stage has waited for longest. Only a blocking one has a stack. */
  public record OldestCall(Duration age, List<StackTraceElement> stack) {}

  /** Whether it waits for something that the snapshot does not show. */
  boolean waitsOutside() {
    return waitsFor.isPresent() && !followed;
  }

  @Override
  public String operator() {
    return label.operator();
  }

  @Override
  public List<String> names() {
    return label.names();
  }

  @Override
  public Optional<String> site() {
    return Optional.ofNullable(label.site());
  }

  @Override
  public int island() {
    return home.number();
  }

  @Override
  public String describe() {
    return label.toString();
  }

  @Override
  public String toString() {
    return describe();
  }
}

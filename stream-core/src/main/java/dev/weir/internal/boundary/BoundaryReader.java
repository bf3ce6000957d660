package dev.weir.internal.boundary;

import dev.weir.internal.step.SourceStep;
import dev.weir.internal.step.StepReport;
import org.jspecify.annotations.Nullable;

/** The first step after a {@link Boundary}. */
public final class BoundaryReader<T> extends SourceStep<T> {
  private final Boundary<T> boundary;
  private long taken;

  /** The value of {@code taken} at which the writer gets more credit. */
  private long nextCredit;

  public BoundaryReader(Boundary<T> boundary) {
    this.boundary = boundary;
    this.nextCredit = batch();
  }

  @Override
  protected void onStart() {
    boundary.attachReader(waker());
    onWake();
  }

  /** Ends with the writer, demand or no demand, and as a rule after its last element. */
  @Override
  protected void onWake() {
    Boundary.Ending ending = boundary.writerEnding(taken);
    if (ending != null) {
      if (boundary.isUrgent()) {
        island.urgentFailure = ending.cause();
      }
      end(ending.cause());
    }
  }

  @Override
  protected boolean onPull() {
    do {
      T element = boundary.take(taken);
      if (element == null && (element = awaitElement()) == null) {
        break;
      }
      if (++taken == nextCredit) {
        nextCredit += batch();
        boundary.raiseCredit(taken + boundary.readAhead);
      }
      if (!next.accept(element)) {
        break;
      }
    } while (spend());
    onWake();
    return false;
  }

  private @Nullable T awaitElement() {
    if (boundary.readAhead == 0) {
      boundary.raiseCredit(taken + 1);
    }
    return boundary.takeOrSleep(taken);
  }

  /** Credit goes back in bulk; without read-ahead, only when an element is wanted. */
  private int batch() {
    return (boundary.readAhead + 3) / 4;
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    boundary.closeReader(new Boundary.Ending(cause, attributes(), taken), island.run.failures);
  }

  @Override
  public Object partOf() {
    return boundary;
  }

  @Override
  protected void report(StepReport report) {
    int held = boundary.heldFrom(taken);
    report.buffer(held, boundary.readAhead);
    report.holdsBack(boundary.writersFailure());
    report.wantsInput(boundary.hasCreditFor(taken + held));
  }
}

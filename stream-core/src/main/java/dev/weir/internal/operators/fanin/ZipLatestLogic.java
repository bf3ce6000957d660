package dev.weir.internal.operators.fanin;

import dev.weir.graph.Attributes;
import dev.weir.graph.FanInShape;
import dev.weir.graph.Supervision;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Combines the latest element of each input, whenever there is demand and any of them is new. */
public final class ZipLatestLogic<O> extends FanInLogic<Object, O> {
  private final Zipper<O> zipper;
  private final boolean eagerComplete;
  private final Attributes attributes;

  /** The row that was last emitted. */
  private Object @Nullable [] latest;

  public ZipLatestLogic(
      FanInShape<O> shape, Zipper<O> zipper, boolean eagerComplete, Attributes attributes) {
    super(shape);
    this.zipper = zipper;
    this.eagerComplete = eagerComplete;
    this.attributes = attributes;
  }

  @Override
  void advance() {
    int fresh = 0;
    for (Upstream input : inputs) {
      fresh += input.hasElement() ? 1 : 0;
    }
    if (isAvailable(out) && fresh >= (latest == null ? inputs.size() : 1)) {
      pushRow();
    }
    int exhausted = 0;
    for (Upstream input : inputs) {
      exhausted += input.isExhausted() ? 1 : 0;
    }
    if (exhausted >= (eagerComplete || latest == null ? 1 : inputs.size())) {
      completeStage();
    }
  }

  private void pushRow() {
    Object[] row = latest == null ? new Object[inputs.size()] : latest.clone();
    List<Object> fresh = new ArrayList<>(row.length);
    for (Upstream input : inputs) {
      if (input.hasElement()) {
        row[input.index] = input.takeAndRequest();
        fresh.add(row[input.index]);
      }
    }
    O zipped;
    try {
      zipped = zipper.zipToElement(row);
    } catch (Throwable failure) {
      attributes.discardAll(fresh);
      Supervision.Directive directive = Supervision.decide(attributes, failure);
      if (directive == Supervision.Directive.STOP) {
        failStage(failure);
      } else if (directive == Supervision.Directive.RESTART) {
        latest = null;
      }
      return;
    }
    latest = row;
    push(out, zipped);
  }
}

package dev.weir.internal.operators.fanin;

import dev.weir.graph.Attributes;
import dev.weir.graph.FanInShape;
import dev.weir.graph.Supervision;
import java.util.Arrays;

/** Combines one element of each input. */
public final class ZipWithLogic<O> extends FanInLogic<Object, O> {
  private final Zipper<O> zipper;
  private final Attributes attributes;
  private final Object[] row = new Object[inputs.size()];
  private int missing = row.length;
  private boolean lastRow;

  public ZipWithLogic(FanInShape<O> shape, Zipper<O> zipper, Attributes attributes) {
    super(shape);
    this.zipper = zipper;
    this.attributes = attributes;
  }

  @Override
  void onElement(Upstream input) {
    missing--;
  }

  @Override
  void onFinish(Upstream input) {
    lastRow = true;
    if (!input.hasElement()) {
      completeStage();
    }
  }

  @Override
  void advance() {
    if (missing > 0 || !isAvailable(out)) {
      return;
    }
    missing = row.length;
    for (int i = 0; i < row.length; i++) {
      row[i] = inputs.get(i).take();
    }
    pushRow();
    Arrays.fill(row, null);
    if (lastRow) {
      completeStage();
    } else {
      for (int i = 0; i < row.length; i++) {
        inputs.get(i).request();
      }
    }
  }

  private void pushRow() {
    O zipped;
    try {
      zipped = zipper.zipToElement(row);
    } catch (Throwable failure) {
      attributes.discardAll(Arrays.asList(row));
      if (Supervision.decide(attributes, failure) == Supervision.Directive.STOP) {
        failStage(failure);
      }
      return;
    }
    push(out, zipped);
  }
}

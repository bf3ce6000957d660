package dev.weir.internal.operators.fanin;

import dev.weir.internal.step.Input;
import dev.weir.internal.step.Junction;
import java.util.Arrays;
import java.util.List;

/**
 * Combines one element of each input, and reads one ahead on each. The first input leads: the
 * others are asked when it has answered or given way, so none is read after its end could be known.
 */
public final class ZipStep<O> extends Junction<Void, O, Object> {
  private final Zipper<O> zipper;
  private List<Input<Object>> inputs = List.of();
  private int missing;
  private boolean lastRow;

  public ZipStep(Zipper<O> zipper) {
    this.zipper = zipper;
  }

  @Override
  protected void onStart() {
    inputs = inputs();
    missing = inputs.size();
    for (Input<Object> input : inputs) {
      input.endIsUrgent = true;
      input.request();
    }
  }

  @Override
  protected boolean onPull() {
    demand = true;
    if (missing == 0) {
      emitRow();
    }
    return false;
  }

  @Override
  protected void onElement(Input<Object> input) {
    if (--missing == 0) {
      if (demand) {
        emitRow();
      }
    } else if (input.index == 0) {
      for (int i = 1; i < inputs.size() && input.hasElement(); i++) {
        inputs.get(i).requestNow();
      }
    }
  }

  @Override
  protected void onFinish(Input<Object> input) {
    lastRow = true;
    if (!input.hasElement()) {
      complete();
    }
  }

  private void emitRow() {
    List<Input<Object>> all = inputs;
    Object[] row = new Object[all.size()];
    for (int i = 0; i < row.length; i++) {
      row[i] = all.get(i).take();
    }
    missing = row.length;
    O zipped = null;
    try {
      zipped = zipper.zipToElement(row);
    } catch (Throwable failure) {
      attributes().discardAll(Arrays.asList(row));
      supervise(failure, null);
    }
    if (zipped != null) {
      demand = false;
      demand = next.accept(zipped);
    }
    if (lastRow) {
      complete();
      return;
    }
    all.get(0).request();
    for (int i = 1; i < row.length; i++) {
      all.get(i).requestLater();
    }
  }
}

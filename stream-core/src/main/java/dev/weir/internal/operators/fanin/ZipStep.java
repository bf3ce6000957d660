package dev.weir.internal.operators.fanin;

import dev.weir.function.Function2;
import dev.weir.internal.step.Input;
import dev.weir.internal.step.Junction;
import dev.weir.internal.util.Arguments;
import java.util.Arrays;

/**
 * Combines one element of each input, and reads one ahead on each. The first input leads: the
 * others are asked when it has answered or given way, so none is read after its end could be known.
 */
@SuppressWarnings("NullAway.Init") // Set at the start.
public final class ZipStep<O> extends Junction<Void, O, Object> {
  /** Gets the leader's element, and the other one or else an array of all. */
  private final Function2<Object, Object, ? extends O> function;

  private final boolean ofTwo;
  private Input<Object> leader;

  /** If there are two. */
  private Input<Object> second;

  private int width;
  private int missing;
  private boolean lastRow;

  private ZipStep(Function2<Object, Object, ? extends O> function, boolean ofTwo) {
    this.function = function;
    this.ofTwo = ofTwo;
  }

  @SuppressWarnings("unchecked") // The shape's inlets have the types of the function's parameters.
  public static <O> Junction<Void, O, Object> ofTwo(Function2<?, ?, ? extends O> function) {
    return new ZipStep<>((Function2<Object, Object, ? extends O>) function, true);
  }

  public static <O> Junction<Void, O, Object> ofRows(Zipper<O> zipper) {
    return new ZipStep<>(new OfRow<>(zipper), false);
  }

  private record OfRow<O>(Zipper<O> zipper) implements Function2<Object, Object, O> {
    @Override
    public O apply(Object first, Object row) throws Exception {
      return zipper.zip((Object[]) row);
    }
  }

  @Override
  protected void onStart() {
    leader = firstInput();
    for (Input<Object> input = leader; input != null; input = input.following()) {
      input.endIsUrgent = true;
      input.request();
      missing = ++width;
      second = input;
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
  protected void onArrival(Input<Object> input, Object element) {
    if (input == leader && ofTwo && demand) {
      Object other = second.entry.poll();
      if (other != null) {
        if (emit(element, other)) {
          // A task for the other input would end the leader's loop after every slice.
          wakeWhenIdle();
        }
        return;
      }
    }
    super.onArrival(input, element);
  }

  @Override
  protected void onElement(Input<Object> input) {
    if (--missing == 0) {
      if (demand) {
        emitRow();
      }
    } else if (input == leader) {
      Input<Object> other = input.following();
      for (; other != null && input.hasElement(); other = other.following()) {
        other.requestNow();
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
    Object first = leader.take();
    if (emit(first, ofTwo ? second.take() : takeRow(first))) {
      askOthers();
    }
  }

  /** False if that was the last row. */
  private boolean emit(Object first, Object rest) {
    missing = width;
    O zipped = null;
    try {
      zipped = Arguments.notNull(function.apply(first, rest), "The result of a zip function");
    } catch (Throwable failure) {
      attributes().discardAll(ofTwo ? Arrays.asList(first, rest) : Arrays.asList((Object[]) rest));
      supervise(failure, null);
    }
    if (zipped != null) {
      demand = false;
      demand = next.accept(zipped);
    }
    if (lastRow) {
      return complete();
    }
    leader.request();
    return true;
  }

  @Override
  protected void onIdle() {
    askOthers();
  }

  private void askOthers() {
    for (Input<Object> other = leader.following(); other != null; other = other.following()) {
      other.requestLater();
    }
  }

  private Object[] takeRow(Object first) {
    Object[] row = new Object[width];
    row[0] = first;
    for (Input<Object> other = leader.following(); other != null; other = other.following()) {
      row[other.index] = other.take();
    }
    return row;
  }
}

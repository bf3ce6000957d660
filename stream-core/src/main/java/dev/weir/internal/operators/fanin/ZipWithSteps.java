package dev.weir.internal.operators.fanin;

import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.engine.Inner;
import dev.weir.internal.engine.Step;
import dev.weir.internal.engine.StepGraph;
import dev.weir.internal.engine.StepReport;
import org.jspecify.annotations.Nullable;

/**
 * {@code zipWith} as a fused step, for another source that is only plain steps. It counts as
 * holding throughout, so that it hears of each demand and can ask both sides at once.
 */
public final class ZipWithSteps<A, B, R> extends Step<A, R> {
  private final Node source;
  private final Function2<A, B, R> function;
  private @Nullable Inner<B> other;
  private @Nullable A left;
  private @Nullable B right;
  private boolean upstreamDone;

  // An element that waits for its partner counts as still on its way here, as it does in a port.
  private Attributes leftSender = Attributes.none();
  private Attributes rightSender = Attributes.none();

  private ZipWithSteps(Node source, Function2<A, B, R> function) {
    this.source = source;
    this.function = function;
    holding = true;
  }

  /**
   * This step if {@code other} allows it, and otherwise the junction.
   *
   * @param declaredBy the user's lambda, if there is one
   */
  public static <A, B, R> Graph<FlowShape<A, R>, ?> orElse(
      String operator,
      @Nullable Object declaredBy,
      Graph<?, ?> other,
      Function2<A, B, R> function,
      Graph<FlowShape<A, R>, ?> junction) {
    Node source = Node.of(other);
    return source.plainSteps == 0
        ? junction
        : StepGraph.<A, R, Object, Step<A, R>>hosting(
            operator, declaredBy, () -> new ZipWithSteps<>(source, function), junction);
  }

  @Override
  protected void onStart() {
    other = Inner.source(this, source, null);
    leftSender = senderAttributes();
    rightSender = other.senderAttributes();
    mayGoOn();
  }

  @Override
  protected void onWake() {
    mayGoOn();
  }

  @Override
  protected boolean onPull() {
    askOther();
    A waiting = left;
    left = null;
    return waiting == null ? mayGoOn() : accept(waiting);
  }

  @Override
  public boolean accept(A element) {
    B partner = right;
    if (partner == null) {
      left = element;
      mayGoOn();
      return false;
    }
    right = null;
    boolean wantsMore = emit(element, partner);
    if (wantsMore && !upstreamDone) {
      askOther();
    }
    return mayGoOn() && wantsMore;
  }

  private boolean emit(A element, B partner) {
    R result;
    try {
      result = notNull(function.apply(element, partner));
    } catch (Throwable failure) {
      discard(element);
      return supervise(failure, partner);
    }
    return next.accept(result);
  }

  private void askOther() {
    if (right == null && other != null) {
      right = other.poll();
    }
  }

  /** Ends if the other source has failed, or if either side has nothing more to give. */
  private boolean mayGoOn() {
    if (other != null && other.isDone() && (right == null || other.failure() != null)) {
      return endAs(other);
    }
    return !upstreamDone || left != null || complete();
  }

  @Override
  protected void onUpstreamFinish() {
    upstreamDone = true;
    mayGoOn();
  }

  @Override
  protected void onStop(@Nullable Throwable cause) {
    if (left != null) {
      attributes().discard(left, leftSender);
    }
    if (right != null) {
      attributes().discard(right, rightSender);
    }
    if (other != null) {
      other.cancel(cause);
    }
  }

  @Override
  protected void report(StepReport report) {
    report.wantsInput(report.hasDemand() && left == null);
    if (other != null) {
      report.runs(other, report.hasDemand() && right == null);
    }
  }
}

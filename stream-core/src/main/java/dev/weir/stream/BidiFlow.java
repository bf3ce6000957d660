package dev.weir.stream;

import dev.weir.NotUsed;
import dev.weir.function.Function;
import dev.weir.function.Function2;
import dev.weir.graph.Attributes;
import dev.weir.graph.BidiShape;
import dev.weir.graph.Blueprint;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Composite;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.Summary;
import dev.weir.internal.operators.LogicGraph;
import dev.weir.internal.operators.time.BidirectionalIdleTimeout;
import dev.weir.internal.util.Arguments;
import java.time.Duration;
import java.util.List;

/**
 * A blueprint of two flows in opposite directions, such as a layer of a protocol: one takes {@code
 * I1} from above and emits {@code O1} below, the other takes {@code I2} from below and emits {@code
 * O2} above. Immutable: every method returns a new one.
 *
 * @param <Mat> what each run hands to whoever started it
 */
public final class BidiFlow<I1, O1, I2, O2, Mat> implements Graph<BidiShape<I1, O1, I2, O2>, Mat> {
  private final Node node;

  private BidiFlow(Node node) {
    this.node = node;
  }

  /** Gives a graph of the right shape the methods of a bidi flow. */
  public static <I1, O1, I2, O2, M> BidiFlow<I1, O1, I2, O2, M> fromGraph(
      Graph<BidiShape<I1, O1, I2, O2>, M> graph) {
    return new BidiFlow<>(Node.of(graph, "graph"));
  }

  /** Passes elements on unchanged in both directions. */
  public static <A, B> BidiFlow<A, A, B, B, NotUsed> identity() {
    return fromFlows(Flow.<A>create(), Flow.<B>create());
  }

  /** One flow for each direction. Neither hears of the other's end. */
  public static <I1, O1, I2, O2> BidiFlow<I1, O1, I2, O2, NotUsed> fromFlows(
      Graph<FlowShape<I1, O1>, ?> top, Graph<FlowShape<I2, O2>, ?> bottom) {
    return fromFlowsMat(top, bottom, Keep.none());
  }

  /** As {@link #fromFlows}, and combines the materialized values. */
  public static <I1, O1, I2, O2, M1, M2, M> BidiFlow<I1, O1, I2, O2, M> fromFlowsMat(
      Graph<FlowShape<I1, O1>, M1> top,
      Graph<FlowShape<I2, O2>, M2> bottom,
      Function2<M1, M2, M> combine) {
    return new BidiFlow<>(
        Coupling.FLOWS_SIDE_BY_SIDE.join(Node.of(top, "top"), Node.of(bottom, "bottom"), combine));
  }

  /** One {@link TransformOperators#map map} for each direction. */
  public static <I1, O1, I2, O2> BidiFlow<I1, O1, I2, O2, NotUsed> fromFunctions(
      Function<? super I1, ? extends O1> top, Function<? super I2, ? extends O2> bottom) {
    return fromFlows(
        Flow.<I1, O1>fromFunction(Arguments.notNull(top, "top")),
        Flow.<I2, O2>fromFunction(Arguments.notNull(bottom, "bottom")));
  }

  /**
   * Fails both directions with a {@link dev.weir.StreamIdleTimeoutException} when no element has
   * passed in either for {@code timeout}.
   *
   * <p>Each direction <b>emits</b>, <b>backpressures</b>, <b>completes</b> and <b>cancels</b> with
   * its neighbours. Holds nothing.
   */
  public static <A, B> BidiFlow<A, A, B, B, NotUsed> bidirectionalIdleTimeout(Duration timeout) {
    Arguments.positive(timeout, "timeout");
    return fromGraph(
        LogicGraph.of(
            "bidirectionalIdleTimeout",
            new BidiShape<A, A, B, B>("bidirectionalIdleTimeout"),
            (shape, attributes) -> new BidirectionalIdleTimeout(shape, timeout)));
  }

  /** Puts {@code below} under this layer, and keeps this one's materialized value. */
  public <O, I> BidiFlow<I1, O, I, O2, Mat> atop(
      Graph<? extends BidiShape<? super O1, O, I, ? extends I2>, ?> below) {
    return atop(below, Keep.left());
  }

  /** Puts {@code below} under this layer, and combines the materialized values. */
  public <O, I, M, Combined> BidiFlow<I1, O, I, O2, Combined> atop(
      Graph<? extends BidiShape<? super O1, O, I, ? extends I2>, M> below,
      Function2<Mat, M, Combined> combine) {
    return new BidiFlow<>(Coupling.BIDI_TO_BIDI.join(node, Node.of(below, "below"), combine));
  }

  /** Closes the lower side with {@code flow}, and keeps this one's materialized value. */
  public Flow<I1, O2, Mat> join(Graph<? extends FlowShape<? super O1, ? extends I2>, ?> flow) {
    return join(flow, Keep.left());
  }

  /** Closes the lower side with {@code flow}, and combines the materialized values. */
  public <M, Combined> Flow<I1, O2, Combined> join(
      Graph<? extends FlowShape<? super O1, ? extends I2>, M> flow,
      Function2<Mat, M, Combined> combine) {
    return new Flow<>(Coupling.BIDI_TO_FLOW.join(node, Node.of(flow, "flow"), combine));
  }

  /** This layer upside down. */
  public BidiFlow<I2, O2, I1, O1, Mat> reversed() {
    List<Integer> swapped = List.of(1, 0);
    return new BidiFlow<>(
        new Composite(
            List.of(new Composite.Part(node, true)),
            List.of(),
            swapped,
            swapped,
            values -> values.get(0)));
  }

  @Override
  public BidiShape<I1, O1, I2, O2> shape() {
    return new BidiShape<>("BidiFlow");
  }

  @Override
  public Blueprint blueprint() {
    return node;
  }

  @Override
  public BidiFlow<I1, O1, I2, O2, Mat> withAttributes(Attributes attributes) {
    return new BidiFlow<>(node.withOwnAttributes(attributes));
  }

  @Override
  public BidiFlow<I1, O1, I2, O2, Mat> addAttributes(Attributes attributes) {
    return withAttributes(getAttributes().and(attributes));
  }

  @Override
  public BidiFlow<I1, O1, I2, O2, Mat> named(String name) {
    return addAttributes(Attributes.name(name));
  }

  @Override
  public BidiFlow<I1, O1, I2, O2, Mat> async() {
    return addAttributes(Attributes.asyncBoundary());
  }

  /**
   * Changes the materialized value. The function runs inside {@code run()}, before any stage
   * starts.
   */
  public <M> BidiFlow<I1, O1, I2, O2, M> mapMaterializedValue(
      Function<? super Mat, ? extends M> function) {
    return new BidiFlow<>(node.mapValue(function));
  }

  /** The first 100 operators, on one line. The format may change. */
  @Override
  public String toString() {
    return Summary.of("BidiFlow", Node.of(this));
  }
}

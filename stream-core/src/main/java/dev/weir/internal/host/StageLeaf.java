package dev.weir.internal.host;

import dev.weir.graph.BidiShape;
import dev.weir.graph.Shape;
import dev.weir.internal.blueprint.Attributed;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.blueprint.Sites;
import dev.weir.internal.island.KindSites;
import dev.weir.stage.GraphStageWithMaterializedValue;
import org.jspecify.annotations.Nullable;

/** The blueprint of a stage with a logic. */
public final class StageLeaf extends Leaf {
  /** A built-in stage that was given a lambda, whose class tells where it was declared. */
  public interface TakesFunction {
    Object function();
  }

  public final GraphStageWithMaterializedValue<?, ?> stage;
  public final Shape shape;

  private StageLeaf(
      GraphStageWithMaterializedValue<?, ?> stage, Shape shape, @Nullable String site) {
    super(shape.getInlets().size(), shape.getOutlets().size(), Kind.OTHER, site);
    this.stage = stage;
    this.shape = shape;
  }

  /** The stage as declared at the place from which the user's code is calling. */
  public static Node of(GraphStageWithMaterializedValue<?, ?> stage) {
    String site =
        stage instanceof TakesFunction builtIn
            ? Sites.ofFunction(builtIn.function())
            : KindSites.of(stage.getClass());
    Shape shape = stage.shape();
    if (shape == null) {
      throw new NullPointerException("shape() of " + stage + " returned null");
    }
    return Attributed.withDefaults(new StageLeaf(stage, shape, site), stage.initialAttributes());
  }

  @Override
  public String operator() {
    return stage.toString();
  }

  @Override
  public boolean hasLanes() {
    return shape instanceof BidiShape;
  }
}

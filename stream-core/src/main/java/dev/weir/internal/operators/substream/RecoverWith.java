package dev.weir.internal.operators.substream;

import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.graph.Graph;
import dev.weir.internal.blueprint.Node;
import dev.weir.internal.engine.StageLeaf;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Goes on with another source when upstream, or the source that replaced it, fails. */
public final class RecoverWith<T> extends FlowStage<T, T> implements StageLeaf.TakesFunction {
  public static final int UNLIMITED = -1;

  private final int attempts;
  private final Object declared;
  private final Function<? super Throwable, ? extends Optional<? extends Graph<?, ?>>> fallback;

  /** {@code declared} is the user's own lambda, which {@code fallback} may wrap. */
  public RecoverWith(
      String operator,
      int attempts,
      Object declared,
      Function<? super Throwable, ? extends Optional<? extends Graph<?, ?>>> fallback) {
    super(operator);
    this.attempts = attempts;
    this.declared = declared;
    this.fallback = fallback;
  }

  @Override
  public Object function() {
    return declared;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic();
  }

  private final class Logic extends GraphStageLogic implements InHandler, OutHandler {
    private int attemptsLeft = attempts;
    private @Nullable SubSinkInlet<T> replacement;

    Logic() {
      super(shape());
      setHandlers(in, out, this);
    }

    @Override
    public void onPull() {
      if (replacement == null) {
        pull(in);
      } else {
        replacement.pull();
      }
    }

    @Override
    public void onPush() {
      push(out, replacement == null ? grab(in) : replacement.grab());
    }

    @Override
    public void onUpstreamFailure(Throwable cause) {
      try {
        if (!replace(cause)) {
          failStage(cause);
        }
      } catch (Throwable thrown) {
        if (thrown != cause && thrown.getCause() != cause) {
          thrown.addSuppressed(cause);
        }
        failStage(thrown);
      }
    }

    private boolean replace(Throwable cause) throws Exception {
      if (attemptsLeft == 0) {
        return false;
      }
      Optional<? extends Graph<?, ?>> source =
          Arguments.notNull(fallback.apply(cause), "The result of the fallback function");
      if (source.isEmpty()) {
        return false;
      }
      if (attemptsLeft > 0) {
        attemptsLeft--;
      }
      replacement = Nested.inletFrom(this, Node.of(source.get()), this);
      if (isAvailable(out)) {
        replacement.pull();
      }
      return true;
    }
  }
}

package dev.weir.internal.operators.rate;

import dev.weir.function.Function;
import dev.weir.graph.Attributes;
import dev.weir.internal.engine.StageLeaf;
import dev.weir.internal.operators.FlowLogic;
import dev.weir.internal.operators.FlowStage;
import dev.weir.internal.util.Arguments;
import dev.weir.stage.GraphStageLogic;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Answers a fast downstream from an iterator over the latest element. */
public final class Expand<I, O> extends FlowStage<I, O> implements StageLeaf.TakesFunction {
  private final Object declared;
  private final Function<? super I, ? extends Iterator<? extends O>> expander;
  private final @Nullable I initial;

  private Expand(
      String operator,
      Object declared,
      Function<? super I, ? extends Iterator<? extends O>> expander,
      @Nullable I initial) {
    super(operator);
    this.declared = declared;
    this.expander = expander;
    this.initial = initial;
  }

  public static <I, O> Expand<I, O> of(
      Function<? super I, ? extends Iterator<? extends O>> expander) {
    return new Expand<>("expand", expander, expander, null);
  }

  /** Expands each element to itself, and then to what {@code extrapolator} makes of it. */
  public static <T> Expand<T, T> extrapolating(
      Function<? super T, ? extends Iterator<? extends T>> extrapolator, @Nullable T initial) {
    Function<T, Iterator<T>> expander =
        element ->
            new Prefixed<>(
                element, Arguments.notNull(extrapolator.apply(element), "An extrapolation"));
    return new Expand<>("extrapolate", extrapolator, expander, initial);
  }

  @Override
  public Object function() {
    return declared;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  private final class Logic extends FlowLogic<I, O> {
    /** The latest element, until downstream asks for its first value. */
    private @Nullable I fresh = initial;

    private boolean freshIsFromUpstream;
    private Iterator<? extends O> values = Collections.emptyIterator();

    Logic(Attributes attributes) {
      super(Expand.this, attributes);
    }

    @Override
    public void preStart() {
      advance();
    }

    @Override
    public void onPush() {
      fresh = grab(in);
      freshIsFromUpstream = true;
      advance();
    }

    @Override
    public void onPull() {
      advance();
    }

    @Override
    public void onUpstreamFinish() {
      if (fresh == null) {
        completeStage();
      }
    }

    private void advance() {
      if (isAvailable(out)) {
        pushNextValue();
      }
      if (fresh == null) {
        if (isClosed(in)) {
          completeStage();
        } else {
          pullIfIdle();
        }
      }
    }

    private void pushNextValue() {
      I element = fresh;
      fresh = null;
      try {
        if (element != null) {
          values = notNull(expander.apply(element));
        }
        if (values.hasNext()) {
          push(out, notNull(values.next()));
        }
      } catch (Throwable failure) {
        values = Collections.emptyIterator();
        supervise(failure, freshIsFromUpstream ? element : null);
      }
    }

    @Override
    public void postStop() {
      if (fresh != null && freshIsFromUpstream) {
        discard(fresh);
      }
    }
  }

  private static final class Prefixed<T> implements Iterator<T> {
    private @Nullable T first;
    private final Iterator<? extends T> rest;

    Prefixed(T first, Iterator<? extends T> rest) {
      this.first = first;
      this.rest = rest;
    }

    @Override
    public boolean hasNext() {
      return first != null || rest.hasNext();
    }

    @Override
    public T next() {
      T element = first;
      first = null;
      return element == null ? rest.next() : element;
    }
  }
}

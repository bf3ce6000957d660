package dev.weir.internal.operators.rate;

import dev.weir.OverflowStrategy;
import dev.weir.graph.Attributes;
import dev.weir.internal.operators.FlowLogic;
import dev.weir.internal.operators.FlowStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.StageReport;
import java.util.ArrayDeque;
import java.util.Deque;

/** Reads ahead of downstream, into a bounded buffer. */
public final class Buffer<T> extends FlowStage<T, T> {
  private final int size;
  private final OverflowStrategy strategy;

  public Buffer(String operator, int size, OverflowStrategy strategy) {
    super(operator);
    this.size = size;
    this.strategy = strategy;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic(attributes);
  }

  private final class Logic extends FlowLogic<T, T> {
    private final Deque<T> buffer = new ArrayDeque<>(0);

    Logic(Attributes attributes) {
      super(Buffer.this, attributes);
    }

    @Override
    public void preStart() {
      pull(in);
    }

    @Override
    public void onPush() {
      T element = grab(in);
      if (isAvailable(out)) {
        push(out, element);
      } else if (buffer.size() < size) {
        buffer.add(element);
      } else {
        Overflow.addToFull(buffer, element, strategy, this::discard, Buffer.this);
      }
      advance();
    }

    @Override
    public void onPull() {
      if (!buffer.isEmpty()) {
        push(out, buffer.remove());
      }
      advance();
    }

    @Override
    public void onUpstreamFinish() {
      advance();
    }

    private void advance() {
      if (isClosed(in) && buffer.isEmpty()) {
        completeStage();
      } else if (buffer.size() < size || strategy != OverflowStrategy.BACKPRESSURE) {
        pullIfIdle();
      }
    }

    @Override
    public void report(StageReport report) {
      report.buffer(buffer.size(), size);
    }

    @Override
    public void postStop() {
      buffer.forEach(this::discard);
    }
  }
}

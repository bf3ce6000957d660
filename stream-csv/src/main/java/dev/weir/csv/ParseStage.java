package dev.weir.csv;

import dev.weir.ByteString;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.GraphStage;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.InHandler;
import dev.weir.stage.OutHandler;
import java.util.function.Supplier;

/** Parses only on demand, so a bad row cannot overtake the rows before it. */
final class ParseStage<T> extends GraphStage<FlowShape<ByteString, T>> {
  private final Inlet<ByteString> in = Inlet.create("bytes");
  private final Outlet<T> out = Outlet.create("rows");
  private final FlowShape<ByteString, T> shape = FlowShape.of(in, out);
  private final String name;
  private final CsvSettings.Values settings;
  private final Supplier<RowMapper<T>> mappers;

  ParseStage(String name, CsvSettings.Values settings, Supplier<RowMapper<T>> mappers) {
    this.name = name;
    this.settings = settings;
    this.mappers = mappers;
  }

  @Override
  public FlowShape<ByteString, T> shape() {
    return shape;
  }

  @Override
  public GraphStageLogic createLogic(Attributes attributes) {
    return new Logic();
  }

  @Override
  public String toString() {
    return name;
  }

  private final class Logic extends GraphStageLogic implements InHandler, OutHandler {
    private final RowParser<T> parser = new RowParser<>(settings, mappers.get());
    private boolean last;

    Logic() {
      super(shape);
      setHandlers(in, out, this);
    }

    @Override
    public void onPush() throws Exception {
      parser.feed(grab(in));
      onPull();
    }

    @Override
    public void onPull() throws Exception {
      T element = parser.poll(last);
      if (element != null) {
        push(out, element);
      } else if (!last) {
        pull(in);
      }
      if (last && (element == null || parser.isDrained())) {
        completeStage();
      }
    }

    @Override
    public void onUpstreamFinish() throws Exception {
      last = true;
      if (parser.isDrained()) {
        completeStage();
      } else if (isAvailable(out)) {
        onPull();
      }
    }

    @Override
    public void postStop() {
      if (!parser.isDrained()) {
        discard(parser.unused());
      }
    }
  }
}

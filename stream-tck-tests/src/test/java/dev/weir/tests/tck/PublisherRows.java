package dev.weir.tests.tck;

import static dev.weir.tests.tck.PublisherRow.row;

import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.tests.tck.PublisherRow.Exit;
import java.util.List;

/** The configurations that {@link PublisherTckTest} verifies, one a row. */
final class PublisherRows {
  private PublisherRows() {}

  static List<PublisherRow> all() {
    return List.of(
        row("from", source -> source),
        row("from", source -> source).through(Exit.FAN_OUT),
        row("from", source -> source).through(Exit.JDK_SINGLE),
        row("from", source -> source).through(Exit.JDK_FAN_OUT),
        row("async", source -> source.async()),
        row("async", source -> source.async()).through(Exit.FAN_OUT),
        row(
            "Sink.source",
            (source, materializer) -> source.runWith(Sink.<Long>source(), materializer)),
        row(
            "Flow.fromMaterializer",
            source ->
                source.via(
                    Flow.fromMaterializer((materializer, attributes) -> Flow.<Long>create()))),
        row(
            "Flow.fromProcessor",
            (source, materializer) ->
                source.via(
                    Flow.fromProcessor(
                        () -> Flow.<Long>create().toProcessor().run(materializer)))));
  }
}

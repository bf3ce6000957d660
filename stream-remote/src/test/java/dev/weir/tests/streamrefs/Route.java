package dev.weir.tests.streamrefs;

import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.remote.SinkRef;
import dev.weir.remote.SourceRef;
import dev.weir.remote.StreamRefs;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;

/** The ways in which a ref can join a stream on node a to one on node b, or to one on a itself. */
enum Route {
  SOURCE_REF(true, "a", "b"),
  SINK_REF(false, "b", "a"),
  SOURCE_REF_PASSED_ON(true, "a", "c", "b"),
  SINK_REF_PASSED_ON(false, "b", "c", "a"),
  LOCAL_SOURCE_REF(true, "a"),
  LOCAL_SINK_REF(false, "a"),
  LOCAL_AFTER_A_ROUND_TRIP(true, "a", "b", "a");

  private final boolean senderMakesRef;
  private final String stops;

  Route(boolean senderMakesRef, String... path) {
    this.senderMakesRef = senderMakesRef;
    this.stops = String.join(" ", path);
  }

  <T, A, B> Pair<A, B> run(Nodes nodes, Source<T, A> upstream, Sink<T, B> downstream) {
    return run(nodes, upstream, downstream, Attributes.none());
  }

  <T, A, B> Pair<A, B> run(
      Nodes nodes, Source<T, A> upstream, Sink<T, B> downstream, Attributes attributes) {
    String[] path = stops.split(" ");
    var maker = nodes.on(path[0]);
    var runner = nodes.on(path[path.length - 1]);
    if (senderMakesRef) {
      Pair<A, SourceRef<T>> made =
          maker.materialize(upstream.toMat(StreamRefs.<T>sourceRef(), Keep.both()), attributes);
      var target = nodes.pass(made.second(), path).getSource().toMat(downstream, Keep.right());
      return Pair.create(made.first(), runner.materialize(target, attributes));
    }
    Pair<SinkRef<T>, B> made =
        maker.materialize(StreamRefs.<T>sinkRef().toMat(downstream, Keep.both()), attributes);
    var target = upstream.to(nodes.pass(made.first(), path).getSink());
    return Pair.create(runner.materialize(target, attributes), made.second());
  }
}

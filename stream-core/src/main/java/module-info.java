/** Backpressured streams: the runtime, the stage API, the DSL, I/O and the test kit. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"}) // org.reactivestreams
module dev.weir.core {
  requires transitive org.reactivestreams;
  requires org.jctools.core;
  requires static java.logging;
  requires static org.jspecify;

  exports dev.weir;
  exports dev.weir.function;
  exports dev.weir.graph;
  exports dev.weir.io;
  exports dev.weir.runtime;
  exports dev.weir.snapshot;
  exports dev.weir.stage;
  exports dev.weir.stream;
  exports dev.weir.testkit;
}

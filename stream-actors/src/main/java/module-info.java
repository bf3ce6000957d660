/** Typed actors on the streams' runtime, their stream operators and their test kit. */
module dev.weir.actors {
  requires transitive dev.weir.core;
  requires static org.jspecify;

  exports dev.weir.actors;
  exports dev.weir.actors.stream;
  exports dev.weir.actors.testkit;
}

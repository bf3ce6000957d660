/** Typed actors on the streams' runtime, their stream operators, test kit and reliable delivery. */
@SuppressWarnings("module") // dev.weir.remote is built after this one.
module dev.weir.actors {
  requires transitive dev.weir.core;
  requires transitive java.sql;
  requires static org.jspecify;

  exports dev.weir.actors;
  exports dev.weir.actors.delivery;
  exports dev.weir.actors.internal to
      dev.weir.remote;
  exports dev.weir.actors.stream;
  exports dev.weir.actors.testkit;
}

/** Typed actors on the streams' runtime, their stream operators, test kit and reliable delivery. */
module dev.weir.actors {
  requires transitive dev.weir.core;
  requires transitive java.sql;
  requires static org.jspecify;

  exports dev.weir.actors;
  exports dev.weir.actors.delivery;
  exports dev.weir.actors.stream;
  exports dev.weir.actors.testkit;
}

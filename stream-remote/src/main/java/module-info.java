/** Actors, reliable delivery and streams across machines. */
@SuppressWarnings("requires-automatic") // org.jgroups
module dev.weir.remote {
  requires transitive dev.weir.actors;
  requires org.jgroups;
  requires static org.jspecify;

  exports dev.weir.remote;
}

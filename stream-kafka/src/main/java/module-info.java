/** Kafka sources, producers and committers: one stream, run in many processes. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"}) // kafka.clients
module dev.weir.kafka {
  requires transitive dev.weir.core;
  requires transitive kafka.clients;
  requires static org.jspecify;

  exports dev.weir.kafka;
}

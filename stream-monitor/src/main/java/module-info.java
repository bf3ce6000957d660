/** Micrometer meters, context propagation and a live page for running streams. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"}) // Micrometer
module dev.weir.monitor {
  requires transitive dev.weir.core;
  requires transitive micrometer.core;
  requires transitive context.propagation;
  requires com.fasterxml.jackson.core;
  requires jdk.httpserver;
  requires static org.jspecify;

  exports dev.weir.monitor;
}

/** Restarts and retries with backoff. */
module dev.weir.restart {
  requires transitive dev.weir.core;
  requires static org.jspecify;

  exports dev.weir.restart;
}

/** Dynamic fan-in and fan-out: streams that join and leave another while it runs. */
module dev.weir.hubs {
  requires transitive dev.weir.core;
  requires static org.jspecify;

  exports dev.weir.hubs;
}

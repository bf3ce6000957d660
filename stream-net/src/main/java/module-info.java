/** TCP and TLS connections as streams. */
module dev.weir.net {
  requires transitive dev.weir.core;
  requires io.netty.buffer;
  requires io.netty.codec;
  requires io.netty.common;
  requires io.netty.handler;
  requires io.netty.transport;
  requires static org.jspecify;

  exports dev.weir.net;
}

package dev.weir.remote.internal.jgroups;

import java.util.concurrent.atomic.AtomicLong;
import org.jgroups.JChannel;
import org.jgroups.protocols.UNICAST3;

/**
 * Has JGroups acknowledge by the bytes received. A sender keeps each frame until then, and left
 * alone JGroups acknowledges twice a second, in which time a fast stream fills a small heap. Any
 * thread may call.
 */
final class Acknowledger {
  private static final int EVERY_BYTES = 1 << 20;

  private final UNICAST3 unicast;
  private final AtomicLong total = new AtomicLong();

  Acknowledger(JChannel channel) {
    unicast = channel.getProtocolStack().findProtocol(UNICAST3.class);
  }

  void received(int bytes) {
    long before = total.getAndAdd(bytes);
    if ((before + bytes) / EVERY_BYTES != before / EVERY_BYTES) {
      unicast.sendPendingAcks();
    }
  }
}

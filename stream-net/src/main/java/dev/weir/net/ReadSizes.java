package dev.weir.net;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.AdaptiveRecvByteBufAllocator;

/** Sizes each read by the ones before it, as Netty does, but to no more than a queue's portion. */
@SuppressWarnings("deprecation") // Netty's own interface still names the handle.
final class ReadSizes extends AdaptiveRecvByteBufAllocator {
  private final ChunkQueue queue;

  ReadSizes(ChunkQueue queue, int largest) {
    super(64, 1024, largest);
    this.queue = queue;
  }

  @Override
  public Handle newHandle() {
    return new DelegatingHandle(super.newHandle()) {
      @Override
      public ByteBuf allocate(ByteBufAllocator allocator) {
        return allocator.ioBuffer(Math.min(guess(), queue.portion()));
      }
    };
  }
}

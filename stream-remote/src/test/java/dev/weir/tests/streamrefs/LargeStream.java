package dev.weir.tests.streamrefs;

import dev.weir.ByteString;
import dev.weir.actors.ActorSystem;
import dev.weir.actors.Behaviors;
import dev.weir.remote.Node;
import dev.weir.remote.NodeSettings;
import dev.weir.remote.SinkRef;
import dev.weir.remote.StreamRefs;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32;

/**
 * The two programs of {@link LargeStreamTest}. With no argument this is the sender, and prints
 * where it is. With those two words, and "slow" or "fast", it is the receiver. Each prints what has
 * passed.
 */
final class LargeStream {
  static final long BYTES = 1L << 30;

  private static final int CHUNK = 16 << 10;
  private static final int CHUNKS_A_SECOND = 2_560; // 40 MiB.

  private static final NodeSettings SETTINGS =
      NodeSettings.create("large").withFailureTimeout(Duration.ofMinutes(1));
  private static final CRC32 CHECKSUM = new CRC32();
  private static final AtomicLong PASSED = new AtomicLong();
  private static final AtomicLong MOST_LIVE = new AtomicLong();

  private LargeStream() {}

  public static void main(String[] arguments) throws Exception {
    long start = System.nanoTime();
    if (arguments.length == 0) {
      send();
    } else {
      receive(arguments[0], arguments[1], arguments[2].equals("slow"));
    }
    System.out.println(PASSED + " bytes with checksum " + CHECKSUM.getValue());
    System.out.printf(
        "%d s, at most %d MB of heap live%n",
        TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start), MOST_LIVE.get() >> 20);
  }

  private static void send() throws Exception {
    CompletableFuture<SinkRef<ByteString>> ref = new CompletableFuture<>();
    try (ActorSystem<SinkRef<ByteString>> system =
            ActorSystem.create(Behaviors.receiveMessageWithSame(ref::complete), "sender");
        Node node = Node.join(system, SETTINGS)) {
      System.out.println(node.self().address());
      System.out.println(node.toText(system));
      Source.range(1, (int) (BYTES / CHUNK))
          .map(LargeStream::chunk)
          .wireTap(LargeStream::count)
          .runWith(ref.get(2, TimeUnit.MINUTES).getConfirmedSink(), system)
          .toCompletableFuture()
          .get();
    }
  }

  private static void receive(String seed, String sender, boolean slow) throws Exception {
    try (ActorSystem<Object> system = ActorSystem.create(Behaviors.empty(), "receiver");
        Node node = Node.join(system, SETTINGS.withSeeds(seed))) {
      node.awaitMembers(2, Duration.ofMinutes(1)).toCompletableFuture().get();
      var chunks = StreamRefs.<ByteString>sinkRef();
      if (slow) {
        chunks =
            chunks
                .initialDelay(Duration.ofSeconds(5))
                .throttle(CHUNKS_A_SECOND, Duration.ofSeconds(1));
      }
      var ends = chunks.toMat(Sink.foreach(LargeStream::count), Keep.both()).run(system);
      node.resolve(sender).tell(ends.first());
      ends.second().toCompletableFuture().get();
    }
  }

  private static ByteString chunk(int number) {
    byte[] bytes = new byte[CHUNK];
    Arrays.fill(bytes, (byte) number);
    return ByteString.fromArrayUnsafe(bytes);
  }

  private static void count(ByteString chunk) {
    CHECKSUM.update(chunk.toArray());
    if (PASSED.addAndGet(chunk.size()) % (BYTES / 16) == 0) {
      ManagementFactory.getMemoryMXBean().gc();
      long live = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
      MOST_LIVE.accumulateAndGet(live, Math::max);
    }
  }
}

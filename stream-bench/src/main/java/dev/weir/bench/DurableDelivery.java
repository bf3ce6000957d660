package dev.weir.bench;

import dev.weir.actors.delivery.Codec;
import dev.weir.actors.delivery.JdbcDurableQueue;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The delivery workload through a new SQLite file in the temporary directory. */
final class DurableDelivery {
  private static final Codec<Integer> CODEC =
      new Codec<>() {
        @Override
        public byte[] encode(Integer number) {
          return ByteBuffer.allocate(Integer.BYTES).putInt(number).array();
        }

        @Override
        public Integer decode(byte[] bytes) {
          return ByteBuffer.wrap(bytes).getInt();
        }
      };

  private DurableDelivery() {}

  static long run(List<Integer> input) throws IOException {
    Path file = Files.createTempFile("weir-bench", ".db");
    try {
      return Actors.Weir.ACTORS.delivery(input, Optional.of(JdbcDurableQueue.sqlite(file, CODEC)));
    } finally {
      Files.delete(file);
    }
  }
}

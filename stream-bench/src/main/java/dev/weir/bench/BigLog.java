package dev.weir.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/**
 * A made-up access log of 1 GB in the temporary directory, which forks share. Line ends do not
 * count as characters.
 */
record BigLog(Path path, long lines, long characters) {
  static final Path PATH = Path.of(System.getProperty("java.io.tmpdir"), "weir-bench-access.log");

  private static final int BLOCK_LINES = 10_000;
  private static final long SIZE = 1L << 30;

  static BigLog get() throws IOException {
    byte[] block = block();
    long blocks = SIZE / block.length + 1;
    if (!Files.exists(PATH) || Files.size(PATH) != blocks * block.length) {
      try (OutputStream out = Files.newOutputStream(PATH)) {
        for (long i = 0; i < blocks; i++) {
          out.write(block);
        }
      }
    }
    return new BigLog(PATH, blocks * BLOCK_LINES, blocks * (block.length - BLOCK_LINES));
  }

  private static byte[] block() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < BLOCK_LINES; i++) {
      text.append(
          "192.0.2.%d - - [01/Jan/2026:00:00:00 +0000] \"GET %s HTTP/1.1\" 200 %d \"-\" \"%s\"\n"
              .formatted(
                  random.nextInt(256),
                  "/page".repeat(1 + random.nextInt(12)),
                  random.nextInt(100_000),
                  "agent ".repeat(5 + random.nextInt(30))));
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }
}

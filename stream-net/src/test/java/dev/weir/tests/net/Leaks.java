package dev.weir.tests.net;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.util.ResourceLeakDetector;
import io.netty.util.internal.logging.InternalLoggerFactory;
import io.netty.util.internal.logging.JdkLoggerFactory;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;

/** What Netty's leak detector reports. */
final class Leaks {
  private static final List<String> REPORTS = new CopyOnWriteArrayList<>();
  private static final Logger DETECTOR = Logger.getLogger(ResourceLeakDetector.class.getName());

  private Leaks() {}

  static void watch() {
    // The detector reports only while its logger takes errors.
    InternalLoggerFactory.setDefaultFactory(JdkLoggerFactory.INSTANCE);
    DETECTOR.setUseParentHandlers(false);
    assertThat(ResourceLeakDetector.getLevel()).isEqualTo(ResourceLeakDetector.Level.PARANOID);
    ByteBufUtil.setLeakListener((type, records) -> REPORTS.add(records));
  }

  /** Leaks a buffer on purpose. Once that is reported, so are all that leaked before it. */
  static List<String> found() {
    String marker = "leaked on purpose " + UUID.randomUUID();
    ByteBufAllocator.DEFAULT.heapBuffer(1).touch(marker);
    do {
      System.gc();
      ByteBufAllocator.DEFAULT.heapBuffer(1).release(); // Leaks are reported on allocation.
    } while (REPORTS.stream().noneMatch(report -> report.contains(marker)));
    return REPORTS.stream().filter(report -> !report.contains("leaked on purpose")).toList();
  }
}

package dev.weir.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.snapshot.Diagnosis.Kind;
import dev.weir.snapshot.Snapshot;
import dev.weir.snapshot.StreamSnapshot;
import java.util.List;
import java.util.Optional;

/** For tests that look at the streams of a simulation. */
public abstract class SnapshotTest extends StreamTest {
  /** A snapshot, once all has run that can without the clock. */
  protected final Snapshot settled() {
    simulation.runUntilIdle();
    return await(materializer.snapshot());
  }

  protected final StreamSnapshot stream(String name) {
    return settled().streams().stream()
        .filter(stream -> stream.name().equals(Optional.of(name)))
        .findFirst()
        .orElseThrow();
  }

  /** Checks the diagnosis of a stream, and returns its words with N for every line number. */
  protected final String explained(String name, Kind kind) {
    StreamSnapshot stream = stream(name);
    assertThat(stream.diagnosis().kind()).as(stream.explain()).isEqualTo(kind);
    return stream.explain().replaceAll("\\.java:\\d+", ".java:N");
  }

  /** The operators that a stream's diagnosis blames. */
  protected final List<String> blamed(String name) {
    Snapshot snapshot = settled();
    return snapshot.streams().stream()
        .filter(stream -> stream.name().equals(Optional.of(name)))
        .flatMap(stream -> stream.diagnosis().stages().stream())
        .map(id -> snapshot.stage(id).operator())
        .toList();
  }
}

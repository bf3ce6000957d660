package dev.weir.internal.snapshot;

import dev.weir.snapshot.Diagnosis;
import dev.weir.snapshot.StageSnapshot;
import dev.weir.snapshot.StreamSnapshot;
import java.util.List;
import java.util.Optional;

/** A stream, with its diagnosis. */
record StreamView(
    long id, Optional<String> name, List<StageSnapshot> stages, Diagnosis diagnosis, long activity)
    implements StreamSnapshot {
  @Override
  public String explain() {
    String state =
        switch (diagnosis.kind()) {
          case MOVING -> "is moving";
          case IDLE -> "is idle";
          case WAITING -> "is waiting";
          case BACKPRESSURED -> "is backpressured";
          case BLOCKED -> "is blocked";
          case DEADLOCKED -> "is in a deadlock";
        };
    StringBuilder text = new StringBuilder(title() + " " + state);
    text.append(diagnosis.lines().isEmpty() ? "." : ":");
    diagnosis.lines().forEach(line -> text.append("\n  ").append(line));
    return text.toString();
  }

  String title() {
    return "Stream " + name.map(given -> "'" + given + "'").orElse(Long.toString(id));
  }
}

package dev.weir.actors.testkit;

import java.lang.System.Logger.Level;
import java.util.Optional;

/** A line in an actor system's log, with its placeholders filled in. */
public record LoggingEvent(Level level, String message, Optional<Throwable> throwable) {}

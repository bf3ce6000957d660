package dev.weir.graph;

import dev.weir.internal.util.Arguments;
import java.lang.System.Logger.Level;

/**
 * The levels at which the {@code log} operator writes. {@link Level#OFF} leaves a kind of line out.
 * {@link Attributes#createLogLevels(Level, Level, Level)} sets them.
 *
 * @param onFinish for completion and for cancellation
 */
public record LogLevels(Level onElement, Level onFinish, Level onFailure)
    implements Attributes.Attribute {
  /** What applies where no levels are set. */
  public static final LogLevels DEFAULT = new LogLevels(Level.DEBUG, Level.DEBUG, Level.ERROR);

  /** Refuses a null level. */
  public LogLevels {
    Arguments.notNull(onElement, "onElement");
    Arguments.notNull(onFinish, "onFinish");
    Arguments.notNull(onFailure, "onFailure");
  }
}

package dev.weir.graph;

import dev.weir.function.Procedure;
import dev.weir.internal.blueprint.DiscardCounter;
import dev.weir.internal.util.Arguments;
import dev.weir.internal.util.Log;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Immutable settings on a graph, which every stage inside it inherits. Of two attributes of one
 * type the more specific wins: the one nearer to the stage or, on one graph, the one added later.
 */
public final class Attributes {
  /** One setting. Implement it to pass settings to stages of your own. */
  public interface Attribute {}

  /** See {@link Attributes#name}. */
  public record Name(String name) implements Attribute {
    /** Refuses a null name. */
    public Name {
      Arguments.notNull(name, "name");
    }
  }

  /** See {@link Attributes#inputBuffer}. */
  public record InputBuffer(int initial, int max) implements Attribute {
    /** What applies where no input buffer is set. */
    public static final InputBuffer DEFAULT = new InputBuffer(256, 256);

    private static final int LIMIT = 1 << 24;

    /** {@code initial} must be positive, and {@code max} from that up to 16,777,216. */
    public InputBuffer {
      Arguments.positive(initial, "initial");
      if (max < initial || max > LIMIT) {
        throw new IllegalArgumentException(
            "max must be between initial (" + initial + ") and " + LIMIT + ", but is " + max);
      }
    }
  }

  /** See {@link Attributes#asyncBoundary}. */
  public record AsyncBoundary() implements Attribute {}

  private record OnDiscard<T>(Class<T> type, Procedure<? super T> hook) implements Attribute {
    void call(Object element) {
      try {
        hook.apply(type.cast(element));
      } catch (Throwable failure) {
        Log.error("The discard hook for " + type.getName() + " threw", failure);
      }
    }
  }

  /** A list, most specific first, that shares its tail with the attributes it was added to. */
  private record Link(Attribute attribute, @Nullable Link rest) {}

  private static final Attributes NONE = new Attributes(null);

  private final @Nullable Link first;

  private Attributes(@Nullable Link first) {
    this.first = first;
  }

  /** No attributes. */
  public static Attributes none() {
    return NONE;
  }

  /** Just this attribute. */
  public static Attributes apply(Attribute attribute) {
    return NONE.and(attribute);
  }

  /** A name for error messages and logs. */
  public static Attributes name(String name) {
    return apply(new Name(name));
  }

  /**
   * How many elements an async boundary holds: {@code max}, which is 256 by default and 2^24 at
   * most. The stage after the boundary decides or, if it has no such attribute, the one before it.
   */
  public static Attributes inputBuffer(int initial, int max) {
    return apply(new InputBuffer(initial, max));
  }

  /** Puts a graph on an island of its own, as {@link Graph#async} does. */
  public static Attributes asyncBoundary() {
    return apply(new AsyncBoundary());
  }

  /** The {@link LogLevels} of the {@code log} operator. */
  public static Attributes createLogLevels(Level onElement, Level onFinish, Level onFailure) {
    return apply(new LogLevels(onElement, onFinish, onFailure));
  }

  /** As {@link #createLogLevels(Level, Level, Level)}, with the defaults for the endings. */
  public static Attributes createLogLevels(Level onElement) {
    return createLogLevels(onElement, LogLevels.DEFAULT.onFinish(), LogLevels.DEFAULT.onFailure());
  }

  /** The same as {@link #createLogLevels(Level, Level, Level)}. */
  public static Attributes logLevels(Level onElement, Level onFinish, Level onFailure) {
    return createLogLevels(onElement, onFinish, onFailure);
  }

  /** {@link Level#OFF}. */
  public static Level logLevelOff() {
    return Level.OFF;
  }

  /** {@link Level#ERROR}. */
  public static Level logLevelError() {
    return Level.ERROR;
  }

  /** {@link Level#WARNING}. */
  public static Level logLevelWarning() {
    return Level.WARNING;
  }

  /** {@link Level#INFO}. */
  public static Level logLevelInfo() {
    return Level.INFO;
  }

  /** {@link Level#DEBUG}. */
  public static Level logLevelDebug() {
    return Level.DEBUG;
  }

  /**
   * A hook for every element of the given type that a stage accepted and will never deliver, be it
   * through cancellation, failure, overflow, restart or supervision. An element goes to one hook,
   * once: the most specific whose type fits. What an operator leaves out by definition, as {@code
   * filter} does, is not discarded.
   *
   * <p>Several threads may call the hook at once. If it throws, that is logged.
   */
  public static <T> Attributes onDiscard(Class<T> type, Procedure<? super T> hook) {
    if (Arguments.notNull(type, "type").isPrimitive()) {
      throw new IllegalArgumentException("type must be a wrapper class, but is " + type);
    }
    return apply(new OnDiscard<>(type, Arguments.notNull(hook, "hook")));
  }

  /** These attributes and a more specific one. */
  public Attributes and(Attribute attribute) {
    return new Attributes(new Link(Arguments.notNull(attribute, "attribute"), first));
  }

  /** These attributes and more specific ones. */
  public Attributes and(Attributes attributes) {
    if (Arguments.notNull(attributes, "attributes").first == null) {
      return this;
    }
    if (first == null) {
      return attributes;
    }
    List<Attribute> added = attributes.getAttributeList();
    Link link = first;
    for (int i = added.size() - 1; i >= 0; i--) {
      link = new Link(added.get(i), link);
    }
    return new Attributes(link);
  }

  /** The most specific attribute of this type. */
  public <T extends Attribute> Optional<T> getAttribute(Class<T> type) {
    for (Link link = first; link != null; link = link.rest) {
      if (type.isInstance(link.attribute)) {
        return Optional.of(type.cast(link.attribute));
      }
    }
    return Optional.empty();
  }

  /** The most specific attribute of this type, or {@code fallback} if there is none. */
  public <T extends Attribute> T getAttribute(Class<T> type, T fallback) {
    return getAttribute(type).orElse(fallback);
  }

  /**
   * The most specific attribute of this type or, if there is none, the default that operators use:
   * for {@link InputBuffer}, {@link ActorAttributes.SupervisionStrategy}, {@link LogLevels} and
   * {@link SubscriptionTimeout}.
   *
   * @throws IllegalStateException if there is none, and the type has no default
   */
  public <T extends Attribute> T getMandatoryAttribute(Class<T> type) {
    return getAttribute(Arguments.notNull(type, "type")).orElseGet(() -> defaultOf(type));
  }

  private static <T extends Attribute> T defaultOf(Class<T> type) {
    return Stream.of(
            InputBuffer.DEFAULT,
            new ActorAttributes.SupervisionStrategy(Supervision.getStoppingDecider()),
            LogLevels.DEFAULT,
            SubscriptionTimeout.DEFAULT)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException(type.getName() + " is not set, and has no default"));
  }

  /** Every attribute, most specific first. */
  public List<Attribute> getAttributeList() {
    return getAttributeList(Attribute.class);
  }

  /** Every attribute of this type, most specific first. */
  public <T extends Attribute> List<T> getAttributeList(Class<T> type) {
    List<T> found = new ArrayList<>();
    for (Link link = first; link != null; link = link.rest) {
      if (type.isInstance(link.attribute)) {
        found.add(type.cast(link.attribute));
      }
    }
    return List.copyOf(found);
  }

  /** The most specific name, or {@code fallback} if there is none. */
  public String nameOrDefault(String fallback) {
    return getAttribute(Name.class).map(Name::name).orElse(fallback);
  }

  /**
   * Hands an element that will never be delivered to its {@linkplain #onDiscard hook}. Any thread
   * may call.
   *
   * @return whether there was a hook for it
   */
  public boolean discard(Object element) {
    return discard(element, NONE);
  }

  /**
   * As {@link #discard(Object)}, for an element between two stages: if there is no hook for it
   * here, it goes to that of {@code fallback}.
   */
  public boolean discard(Object element, Attributes fallback) {
    Arguments.notNull(fallback, "fallback");
    if (!count()) {
      fallback.count();
    }
    return callHook(element) || fallback.callHook(element);
  }

  private boolean count() {
    DiscardCounter counter = getAttribute(DiscardCounter.class).orElse(null);
    if (counter != null) {
      counter.countDiscard();
    }
    return counter != null;
  }

  private boolean callHook(Object element) {
    for (Link link = first; link != null; link = link.rest) {
      if (link.attribute instanceof OnDiscard<?> hook && hook.type.isInstance(element)) {
        hook.call(element);
        return true;
      }
    }
    return false;
  }

  /** Discards each of {@code elements}. Without a hook they are not even looked at. */
  public void discardAll(Collection<?> elements) {
    if (hasDiscardHook()) {
      elements.forEach(this::discard);
    }
  }

  /** Whether any {@linkplain #onDiscard hook} is set, or discards are counted. */
  public boolean hasDiscardHook() {
    return getAttribute(OnDiscard.class).isPresent()
        || getAttribute(DiscardCounter.class).isPresent();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Attributes attributes
        && getAttributeList().equals(attributes.getAttributeList());
  }

  @Override
  public int hashCode() {
    return getAttributeList().hashCode();
  }

  @Override
  public String toString() {
    return "Attributes" + getAttributeList();
  }
}

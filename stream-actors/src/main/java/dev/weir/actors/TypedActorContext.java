package dev.weir.actors;

/** The context that a {@link BehaviorInterceptor} is given. */
public sealed interface TypedActorContext<T> permits ActorContext {
  /** The actor's full context. */
  ActorContext<T> asJava();
}

package dev.weir.actors;

/** The context that a {@link BehaviorInterceptor} is given. */
public sealed interface TypedActorContext<T> permits ActorContext {
  ActorContext<T> asJava();
}

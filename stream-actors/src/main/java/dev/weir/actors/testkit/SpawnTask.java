package dev.weir.actors.testkit;

import dev.weir.actors.Behavior;
import dev.weir.actors.internal.PendingChild;
import dev.weir.runtime.ActorRef;

/** A child that has its name and its ref, and keeps its messages until it is run. */
public final class SpawnTask<T> implements Runnable {
  private final PendingChild<T> child;

  SpawnTask(PendingChild<T> child) {
    this.child = child;
  }

  /** The child's ref, which takes messages already. */
  public ActorRef<T> ref() {
    return child.ref();
  }

  /** The behaviour that the child was spawned with. */
  public Behavior<T> behavior() {
    return child.behavior();
  }

  /** False once it has been run, or its parent has stopped it. */
  public boolean isPending() {
    return !child.launched().getAsBoolean();
  }

  /** Starts the child on its dispatcher, if it is pending. Any thread may call. */
  @Override
  public void run() {
    child.launch().run();
  }

  @Override
  public String toString() {
    return "Spawn of " + ref().path();
  }
}

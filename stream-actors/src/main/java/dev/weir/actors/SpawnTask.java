package dev.weir.actors;

import dev.weir.runtime.ActorRef;

/** A child that has its name and its ref, and keeps its messages until it is run. */
public final class SpawnTask<T> implements Runnable {
  private final ActorCell<T> cell;
  private final Behavior<T> behavior;

  SpawnTask(ActorCell<T> cell, Behavior<T> behavior) {
    this.cell = cell;
    this.behavior = behavior;
  }

  public ActorRef<T> ref() {
    return cell.self;
  }

  public Behavior<T> behavior() {
    return behavior;
  }

  /** False once it has been run, or its parent has stopped it. */
  public boolean isPending() {
    return !cell.isLaunched();
  }

  /** Starts the child on its dispatcher, if it is pending. Any thread may call. */
  @Override
  public void run() {
    cell.launch();
  }

  @Override
  public String toString() {
    return "Spawn of " + cell.self.path();
  }
}

package dev.weir.stage;

/**
 * What a stage tells a snapshot about itself, in {@link GraphStageLogic#report}. No text may show
 * an element. Only Weir implements this interface, and may add methods to it.
 */
public interface StageReport {
  /** The stage holds so many elements, of so many that it can. */
  void buffer(long held, long capacity);

  /**
   * The stage will go on when something outside happens, such as {@code "a reply from billing"}.
   */
  void waitsFor(String what);

  /** Something outside might move the stage, so a cycle through it is no deadlock. */
  void mayBeWoken();

  /** The stage has restarted a graph so many times. */
  void restarts(long count);

  /** Anything else that helps to explain the stage's state, in a few words. */
  void note(String text);

  /**
   * The stage takes elements from a hub in another stream, where {@code held} wait for it.
   *
   * @param full whether the hub has to wait for this stage
   */
  void receivesFrom(GraphStageLogic hub, long held, long capacity, boolean full);

  /**
   * The stage gives elements to a hub in another stream, where {@code held} of them wait.
   *
   * @param full whether this stage has to wait for the hub
   */
  void sendsTo(GraphStageLogic hub, long held, long capacity, boolean full);
}

package dev.weir;

/** The result of work that has finished and has no other value to give. */
public final class Done {
  private static final Done INSTANCE = new Done();

  private Done() {}

  /** The only instance. */
  public static Done getInstance() {
    return INSTANCE;
  }

  /** The same as {@link #getInstance}, for a static import. */
  public static Done done() {
    return INSTANCE;
  }

  @Override
  public String toString() {
    return "Done";
  }
}

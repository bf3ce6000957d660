package dev.weir;

/** The result of work that has finished and has no other value to give. */
public final class Done {
  private static final Done INSTANCE = new Done();

  private Done() {}

  public static Done getInstance() {
    return INSTANCE;
  }

  public static Done done() {
    return INSTANCE;
  }

  @Override
  public String toString() {
    return "Done";
  }
}

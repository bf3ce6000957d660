package dev.weir;

/** The materialized value of a graph that has none. */
public final class NotUsed {
  private static final NotUsed INSTANCE = new NotUsed();

  private NotUsed() {}

  /** The only instance. */
  public static NotUsed getInstance() {
    return INSTANCE;
  }

  /** The same as {@link #getInstance}, for a static import. */
  public static NotUsed notUsed() {
    return INSTANCE;
  }

  @Override
  public String toString() {
    return "NotUsed";
  }
}

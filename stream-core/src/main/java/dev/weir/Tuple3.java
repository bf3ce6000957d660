package dev.weir;

/** Three values. */
public record Tuple3<A, B, C>(A t1, B t2, C t3) {
  /** The same as the constructor. */
  public static <A, B, C> Tuple3<A, B, C> create(A t1, B t2, C t3) {
    return new Tuple3<>(t1, t2, t3);
  }
}

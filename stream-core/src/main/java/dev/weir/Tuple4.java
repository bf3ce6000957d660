package dev.weir;

/** Four values. */
public record Tuple4<A, B, C, D>(A t1, B t2, C t3, D t4) {
  /** The same as the constructor. */
  public static <A, B, C, D> Tuple4<A, B, C, D> create(A t1, B t2, C t3, D t4) {
    return new Tuple4<>(t1, t2, t3, t4);
  }
}

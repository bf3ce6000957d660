package dev.weir;

import java.util.function.Consumer;

/**
 * Two non-empty {@link ByteString}s in a row. Their heights differ by one at most, so no tree is
 * higher than 45, in whatever order it was joined.
 */
final class ByteRope extends ByteString {
  /**
   * Neighbours up to this size together are copied into one slice, which is smaller than a node.
   */
  private static final int SMALL = 128;

  private final ByteString left;
  private final ByteString right;
  private final int size;
  private final int height;

  private ByteRope(ByteString left, ByteString right) {
    this.left = left;
    this.right = right;
    this.size = left.size() + right.size();
    this.height = Math.max(left.height(), right.height()) + 1;
  }

  /** The lower tree sinks along the edge of the higher; a small slice, down to its neighbour. */
  static ByteString join(ByteString left, ByteString right) {
    if (left instanceof ByteRope rope && sinksInto(rope, right)) {
      return balanced(rope.left, join(rope.right, right));
    }
    if (right instanceof ByteRope rope && sinksInto(rope, left)) {
      return balanced(join(left, rope.left), rope.right);
    }
    ByteRope both = new ByteRope(left, right);
    return both.height == 1 && both.size <= SMALL ? both.flat() : both;
  }

  private static boolean sinksInto(ByteRope rope, ByteString other) {
    return rope.height > other.height() + 1 || (other.height() == 0 && other.size() < SMALL);
  }

  /** Rotates two trees whose heights differ by two at most. */
  private static ByteRope balanced(ByteString left, ByteString right) {
    if (left instanceof ByteRope high && high.height > right.height() + 1) {
      return high.right instanceof ByteRope inner && inner.height > high.left.height()
          ? new ByteRope(new ByteRope(high.left, inner.left), new ByteRope(inner.right, right))
          : new ByteRope(high.left, new ByteRope(high.right, right));
    }
    if (right instanceof ByteRope high && high.height > left.height() + 1) {
      return high.left instanceof ByteRope inner && inner.height > high.right.height()
          ? new ByteRope(new ByteRope(left, inner.left), new ByteRope(inner.right, high.right))
          : new ByteRope(new ByteRope(left, high.left), high.right);
    }
    return new ByteRope(left, right);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean isCompact() {
    return false;
  }

  @Override
  byte byteAt(int index) {
    return index < left.size() ? left.byteAt(index) : right.byteAt(index - left.size());
  }

  @Override
  ByteString cut(int from, int until) {
    return left.slice(from, until).concat(right.slice(from - left.size(), until - left.size()));
  }

  @Override
  int find(byte value, int from) {
    int index = left.indexOf(value, from);
    if (index >= 0) {
      return index;
    }
    index = right.indexOf(value, from - left.size());
    return index < 0 ? -1 : left.size() + index;
  }

  @Override
  void forEachSlice(Consumer<ByteSlice> action) {
    left.forEachSlice(action);
    right.forEachSlice(action);
  }

  @Override
  ByteSlice flat() {
    return new ByteSlice(toArray(), 0, size);
  }

  @Override
  int height() {
    return height;
  }
}

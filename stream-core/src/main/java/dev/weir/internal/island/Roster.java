package dev.weir.internal.island;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers an island's stages with logics. The engine notes the one that it calls, and to store a
 * number costs far less than to store a reference.
 */
public final class Roster {
  private final List<@Nullable Member> members = new ArrayList<>(2);
  private final Deque<Integer> vacant = new ArrayDeque<>(0);

  public int add(Member member) {
    Integer number = vacant.poll();
    if (number == null) {
      members.add(member);
      return members.size() - 1;
    }
    members.set(number, member);
    return number;
  }

  public void remove(int number) {
    members.set(number, null);
    vacant.push(number);
  }

  public @Nullable Member get(int number) {
    return members.get(number);
  }
}

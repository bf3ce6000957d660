package dev.weir.remote;

/** A change in whom a node can reach. For each member, the two kinds alternate. */
public sealed interface MemberEvent {
  /** The other node. */
  Member member();

  /** Contact has begun: for the first time, or again after a partition. */
  record Joined(Member member) implements MemberEvent {}

  /** Contact has ended. The member may have stopped, or may only be out of reach. */
  record Left(Member member) implements MemberEvent {}
}

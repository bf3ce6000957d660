package dev.weir.actors.internal;

/**
 * Another node's receptionist, for one unbroken period of contact. Compared by identity. The
 * network tells the local receptionist of it with the records here, in the order of the events.
 */
public interface Peer {
  /** Does not wait. The news arrives, in order, unless the contact ends. */
  void send(ServiceNews news);

  /** This system has become the node with this id. */
  record Joined(long node) implements PrivateMessage {}

  /** Contact has begun. Neither side knows anything of the other. */
  record Up(Peer peer) implements PrivateMessage {}

  /** Contact has ended, for both sides. */
  record Down(Peer peer) implements PrivateMessage {}

  /** The peer has sent this. */
  record Received(Peer peer, ServiceNews news) implements PrivateMessage {}
}

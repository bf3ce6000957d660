package dev.weir.remote;

/**
 * The other end of a stream ref is out of reach, because its node has left, has crashed or is cut
 * off. The elements that were on their way may or may not have arrived.
 */
public final class RemoteStreamRefActorTerminatedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** With a message that names the node. */
  public RemoteStreamRefActorTerminatedException(String message) {
    super(message);
  }
}

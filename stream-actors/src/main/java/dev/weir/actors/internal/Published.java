package dev.weir.actors.internal;

/** A message that one topic hands another of its name, for that one's own subscribers. */
public record Published(Object message) implements PrivateMessage {
  @Override
  public Object cargo() {
    return message;
  }
}

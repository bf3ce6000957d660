package dev.weir.actors;

/** {@link Props} that choose a mailbox. */
public final class MailboxSelector {
  private MailboxSelector() {}

  /** See {@link Props#withBoundedMailbox}. */
  public static Props bounded(int capacity) {
    return Props.empty().withBoundedMailbox(capacity);
  }
}

package dev.weir.internal.step;

/**
 * Ends a chain, and passes everything on to another. It cuts a ring or a long row of steps; with
 * fusion off there is one after every step, and its elements go through the island's queue.
 */
@SuppressWarnings("NullAway.Init") // Set by the factory.
public final class Link<T> extends Junction<T, Void, Void> {
  private Output<T> output;

  private Link() {
    holding = false;
  }

  /** Ends the chain of {@code sender} there, and makes {@code receiver} part of another. */
  public static void between(Step<?, ?> sender, Step<?, ?> receiver) {
    Link<Object> link = new Link<>();
    link.bind(sender.island, sender.attributes, null, 0);
    link.output = new Output<>(link, 0);
    link.output.attach();
    sender.link(link);
    link.output.newStep().link(receiver);
  }

  @Override
  protected boolean hasDemand() {
    return output.wanted;
  }

  @Override
  public boolean accept(T element) {
    if (output.closed) {
      discard(element);
      return false;
    }
    return output.exit.push(element);
  }

  @Override
  protected void onDemand(Output<?> wanting) {
    pullAgainLater();
  }

  @Override
  protected void onCancel(Output<?> cancelled, Throwable cause) {
    end(cause);
  }

  @Override
  protected boolean gainsFromCopy() {
    return false;
  }
}

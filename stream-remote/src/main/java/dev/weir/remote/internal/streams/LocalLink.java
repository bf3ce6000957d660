package dev.weir.remote.internal.streams;

import java.util.ArrayDeque;
import java.util.function.Consumer;

/** The link of a ref that is run where it was made. Elements and failures pass as they are. */
record LocalLink(Consumer<Signal> otherEnd) implements Link {
  static final String PEER = "this node";

  @Override
  public String peer() {
    return PEER;
  }

  @Override
  public boolean countsBytes() {
    return false;
  }

  @Override
  public void send(Signal signal) {
    otherEnd.accept(signal);
  }

  @Override
  public Elements.Builder newBuilder() {
    return new Elements.Builder() {
      private ArrayDeque<Object> gathered = new ArrayDeque<>();

      @Override
      public int add(Object element) {
        gathered.add(element);
        return 0;
      }

      @Override
      public Elements build() {
        Elements batch = new Plain(gathered);
        gathered = new ArrayDeque<>();
        return batch;
      }
    };
  }

  private record Plain(ArrayDeque<Object> queue) implements Elements {
    @Override
    public int remaining() {
      return queue.size();
    }

    @Override
    public int remainingBytes() {
      return 0;
    }

    @Override
    public Object next() {
      return queue.remove();
    }
  }
}

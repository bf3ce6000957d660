package dev.weir.remote.internal.streams;

/** The elements of a batch, in the form that their link carries. They are read once, in order. */
interface Elements {
  /** Gathers one batch after another. */
  interface Builder {
    /** Returns the element's size in bytes. If this throws, the batch is as it was. */
    int add(Object element) throws Exception;

    /** Takes out all that has been added. */
    Elements build();
  }

  int remaining();

  int remainingBytes();

  /** One must remain. It is passed over even if this throws. */
  Object next() throws Exception;
}

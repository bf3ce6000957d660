package dev.weir.bench;

/** One row on one library. JMH carries it as a parameter. */
record Cell(Row row, String library) {
  private static final int BUSY_ROUNDS = 5;

  static Cell parse(String text) {
    int slash = text.indexOf('/');
    return new Cell(Row.labelled(text.substring(0, slash)), text.substring(slash + 1));
  }

  /** Starts the library and, unless the row wants a fresh JVM, gives it other work first. */
  Library open() {
    Library opened = row.isMetered() ? new MeteredWeir() : Library.named(library);
    for (int i = 0; i < BUSY_ROUNDS && row != Row.CHAIN_FRESH; i++) {
      opened.keepBusy(Workload.INPUT);
    }
    return opened;
  }

  @Override
  public String toString() {
    return row.label + "/" + library;
  }
}

package dev.weir.bench;

/** One row on one library. JMH carries it as a parameter. */
record Cell(Row row, String library) {
  static Cell parse(String text) {
    int slash = text.indexOf('/');
    return new Cell(Row.labelled(text.substring(0, slash)), text.substring(slash + 1));
  }

  /** Starts the library and, unless the row wants a fresh JVM, gives it other work first. */
  Library open() throws Exception {
    Library opened = row.isMetered() ? new MeteredWeir() : Library.named(library);
    if (row.group != Group.EXISTING) {
      Busy.withEveryPipeline(opened, library);
    } else if (row != Row.CHAIN_FRESH) {
      Busy.withChains(opened);
    }
    return opened;
  }

  @Override
  public String toString() {
    return row.label + "/" + library;
  }
}

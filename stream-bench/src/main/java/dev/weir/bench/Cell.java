package dev.weir.bench;

/** One figure of the table. JMH carries it as a parameter. */
record Cell(Row row, String library) {
  static Cell parse(String text) {
    int slash = text.indexOf('/');
    return new Cell(Row.labelled(text.substring(0, slash)), text.substring(slash + 1));
  }

  @Override
  public String toString() {
    return row.label + "/" + library;
  }
}

package dev.weir.bench;

import java.util.List;

/**
 * One line of the census, on one library.
 *
 * @param name the operator as docs/operators.md has it; two that need each other are joined by "+"
 * @param passesOn whether the operator only passes elements on
 */
record CensusRow(String name, boolean passesOn, Workload workload) {
  static final String PREFIX = "census:";
  static final String TWO_MAPS = "twoMaps";
  static final String FOUR_MAPS = "fourMaps";
  static final List<String> LIBRARIES = List.of(Library.WEIR, "Pekko");

  /** The sum of this many numbers still fits an int. */
  static final int ELEMENTS = 50_000;

  /** Every row, for its name and kind. */
  static List<CensusRow> all() {
    return new WeirLibrary().census(2);
  }

  List<String> operators() {
    return List.of(name.split("\\+", -1));
  }

  String label() {
    return PREFIX + name;
  }
}

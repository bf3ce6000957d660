package dev.weir.tests.comparison;

import java.util.Set;

/** An entry of the catalogue. */
public record Kind(String name, Set<Trait> traits) {
  public boolean is(Trait trait) {
    return traits.contains(trait);
  }
}

package dev.weir.bench;

import java.util.List;

/** The actor workloads, as one library writes them. Each returns the sum of what arrived. */
interface Actors {
  /**
   * Apart from the library's class, whose initialization would block the actors that it waits for.
   */
  final class Weir {
    static final WeirActors ACTORS = keptBusy(new WeirActors());

    private Weir() {}
  }

  /** As {@link Weir}. */
  final class Pekko {
    static final PekkoActors ACTORS = keptBusy(new PekkoActors());

    private Pekko() {}
  }

  /** Started on first use, so that no other row has them in its JVM. */
  static Actors of(Library library) {
    return library instanceof PekkoLibrary ? Pekko.ACTORS : Weir.ACTORS;
  }

  /** Runs every workload, so that the runtime has seen many behaviours, as in any application. */
  private static <A extends Actors> A keptBusy(A actors) {
    List<Integer> input = Workload.INPUT.subList(0, 20_000);
    actors.pingPong(input);
    actors.fanIn(List.of(input, input));
    actors.delivery(input);
    return actors;
  }

  /** Each number goes to another actor and back before the next one does. */
  long pingPong(List<Integer> input);

  /** One sending actor for each part, and one receiver. */
  long fanIn(List<List<Integer>> parts);

  /** From a producer through both controllers to a consumer that confirms each number. */
  long delivery(List<Integer> input);
}

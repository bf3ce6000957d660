package dev.weir.examples.soak;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.soak.Ledger.Token;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** A short soak, and proof that its checks can fail. The long one is {@code .ci/soak}. */
class SoakTest {
  @Test
  void someRoundsOfEveryLoadAtOnceAccountForEveryElement() throws Exception {
    try (Mix mix = new Mix()) {
      Drivers drivers = new Drivers();
      mix.loads.forEach(load -> drivers.start(load, 20));
      drivers.join();
      assertThat(mix.shutDown()).isEmpty();
    }
  }

  @Test
  void aLostTokenAndADoubledOneDoNotCancelOut() {
    Ledger ledger = new Ledger("load");
    ledger.issue();
    Token doubled = ledger.issue();
    doubled.deliver();
    doubled.discard();
    assertThat(ledger.faults())
        .containsExactly(
            "load: 1 neither delivered nor discarded", "load: 1 delivered or discarded twice");
  }

  @Test
  void steadyGrowthIsAFaultAndASpikeIsNot() {
    assertThat(Footprint.growth(samples(n -> new Footprint(200 * n, 300 * n, n, 0))))
        .containsExactly(
            "heap (KB) grew from 400 to 2400",
            "metaspace (KB) grew from 600 to 3600",
            "threads grew from 2 to 12");
    assertThat(Footprint.growth(samples(n -> new Footprint(n == 13 ? 9000 : 0, 0, 0, 0))))
        .isEmpty();
  }

  @Test
  void copiesMustComeNearTheirBoundAndNotPassIt() {
    assertThat(faultsWithCopies(2048)).isEmpty();
    assertThat(faultsWithCopies(2049)).singleElement().asString().contains("past its bound");
    assertThat(faultsWithCopies(0)).singleElement().asString().contains("not tried");
  }

  private static List<String> faultsWithCopies(long copies) {
    return Footprint.faultsOfSpecialization(List.of(new Footprint(0, 0, 0, copies)));
  }

  private static List<Footprint> samples(LongFunction<Footprint> sample) {
    return LongStream.range(0, 15).mapToObj(sample).toList();
  }
}

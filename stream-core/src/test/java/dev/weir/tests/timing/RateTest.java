package dev.weir.tests.timing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.BufferOverflowException;
import dev.weir.OverflowStrategy;
import dev.weir.stream.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RateTest extends TimingTest {
  private void assertKeeps(OverflowStrategy strategy, Integer... kept) {
    discarded.clear();
    lateProbe(Source.range(1, 8).buffer(3, strategy)).expectNextN(List.of(kept)).expectComplete();
    List<Integer> dropped = new ArrayList<>(numbers(1, 8));
    dropped.removeAll(List.of(kept));
    assertThat(discarded).isEqualTo(dropped);
  }

  @Test
  void aFullBufferFollowsItsStrategy() {
    assertKeeps(OverflowStrategy.dropHead(), 6, 7, 8);
    assertKeeps(OverflowStrategy.dropTail(), 1, 2, 8);
    assertKeeps(OverflowStrategy.dropBuffer(), 7, 8);
    assertKeeps(OverflowStrategy.dropNew(), 1, 2, 3);
    assertKeeps(OverflowStrategy.backpressure(), 1, 2, 3, 4, 5, 6, 7, 8);
  }

  @Test
  void overflowFailsWithTheLimit() {
    assertThat(probe(Source.range(1, 8).buffer(3, OverflowStrategy.fail())).expectError())
        .isInstanceOf(BufferOverflowException.class)
        .hasMessageContaining("at most 3");
    assertThat(discarded).containsExactlyInAnyOrder(1, 2, 3, 4);
  }

  @Test
  void aBufferDropsNothingForASinkThatKeepsUp() {
    assertThat(run(Source.range(1, 500).buffer(1, OverflowStrategy.fail())))
        .isEqualTo(numbers(1, 500));
  }

  @Test
  void bufferAndDetachReadAheadByExactlyTheirSize() {
    List<Integer> read = new ArrayList<>();
    var source = Source.range(1, 99).filter(read::add);
    probe(source.buffer(3, OverflowStrategy.backpressure())).expectNoMessage(ms(1));
    assertThat(read).containsExactly(1, 2, 3);
    read.clear();
    probe(source.detach()).requestNext(1).expectNoMessage(ms(1));
    assertThat(read).containsExactly(1, 2);
  }

  @Test
  void aHugeBufferCostsNothingUntilItFills() {
    assertThat(run(Source.range(1, 3).buffer(Integer.MAX_VALUE, OverflowStrategy.fail())))
        .containsExactly(1, 2, 3);
  }

  @Test
  void batchesWhileDownstreamIsBusy() {
    var source = Source.range(1, 9);
    assertThat(run(slowly(source.batch(3, n -> "" + n, (text, n) -> text + n))))
        .containsExactly("1", "234", "567", "89");
    assertThat(run(source.batch(3, n -> "" + n, (text, n) -> text + n))).hasSize(9);
  }

  @Test
  void anElementHeavierThanTheLimitIsABatchOfItsOwn() {
    var source = Source.range(1, 7).batchWeighted(5, n -> (long) n, n -> "" + n, (s, n) -> s + n);
    assertThat(run(slowly(source))).containsExactly("1", "23", "4", "5", "6", "7");
  }

  @Test
  void conflatesWithoutBackpressure() {
    assertThat(run(slowly(Source.range(1, 9).conflate(Integer::sum)))).containsExactly(1, 44);
    lateProbe(Source.range(1, 999).conflateWithSeed(n -> 1L, (count, n) -> count + 1))
        .expectNext(999L)
        .expectComplete();
  }

  @Test
  void aBatchSurvivesAResumeButNotARestart() {
    var source = Source.range(1, 6).batch(10, n -> "" + n, (text, n) -> text + failOn(4, n));
    lateProbe(source.addAttributes(RESUME)).expectNext("12356").expectComplete();
    lateProbe(source.addAttributes(RESTART)).expectNext("56").expectComplete();
    assertThat(discarded).containsExactly(4, 4, "123");
  }

  @Test
  void expandsTheLatestElementUntilTheNextComes() {
    var source = at(0, 250, 550).expand(n -> Stream.iterate(n, i -> i + 1).iterator());
    assertThat(run(slowly(source))).containsExactly(0, 1, 2, 250, 251, 252, 550);
  }

  @Test
  void expandGivesASlowDownstreamTheFirstValueOfEachElement() {
    var source = Source.range(1, 4).expand(n -> Stream.of(n, -n).filter(i -> n != 2).iterator());
    assertThat(run(slowly(source))).containsExactly(1, 3, 4);
  }

  @Test
  void extrapolatesFromTheInitialElementAndEachLaterOne() {
    var source = at(10, 20, 30).extrapolate(n -> List.of(-n).iterator(), 7);
    assertThat(timeline(source.take(6))).isEqualTo("7@0 -7@0 10@10 -10@10 20@20 -20@20");
  }

  @Test
  void aFailingExpansionIsSupervised() {
    var source = at(10, 20, 30).expand(n -> Stream.of(n).map(i -> failOn(20, i)).iterator());
    assertThat(run(source.addAttributes(RESUME))).containsExactly(10, 30);
    assertThat(discarded).containsExactly(20);
  }

  @Test
  void nothingIsLost() {
    OverflowStrategy[] strategies = OverflowStrategy.values();
    account(
        (each, source) ->
            source.buffer(3, strategies[each.simulation().random().nextInt(strategies.length)]));
    account((each, source) -> source.detach());
    account(
        (each, source) ->
            source.<List<Integer>>batchWeighted(
                6,
                n -> unreliably(each, n % 8L),
                n -> unreliably(each, List.of(n)),
                (list, n) -> unreliably(each, plus(list, n))));
    account((each, source) -> source.<List<Integer>>conflateWithSeed(List::of, TimingTest::plus));
    account((each, s) -> s.expand(n -> unreliably(each, List.<Object>of(n, "filler").iterator())));
    account((each, source) -> source.extrapolate(n -> Collections.emptyIterator()));
  }
}

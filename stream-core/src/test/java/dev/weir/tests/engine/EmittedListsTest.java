package dev.weir.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.stream.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.RandomAccess;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the operators that gather elements emit behaves as an unmodifiable list of the JDK. */
class EmittedListsTest {
  private static final List<Integer> THREE = List.of(1, 2, 3);

  static Stream<List<Integer>> lists() {
    Source<Integer, ?> source = Source.from(THREE);
    return Stream.of(
            source.grouped(5),
            source.groupedWithin(5, Duration.ofMinutes(1)),
            source.groupedWeighted(5, n -> 1L),
            source.sliding(5, 1),
            source.concat(Source.range(4, 9)).sliding(3, 1))
        .map(lists -> lists.toList().get(0));
  }

  @ParameterizedTest
  @MethodSource("lists")
  void readsAsAnyList(List<Integer> list) {
    assertThat(list).isEqualTo(THREE).hasSameHashCodeAs(THREE).isInstanceOf(RandomAccess.class);
    assertThat(list.stream()).containsExactly(1, 2, 3);
    assertThat(list.toArray()).containsExactly(1, 2, 3);
    assertThatThrownBy(() -> list.get(3)).isInstanceOf(IndexOutOfBoundsException.class);
    Iterator<Integer> spent = list.iterator();
    spent.forEachRemaining(n -> {});
    assertThatThrownBy(spent::next).isInstanceOf(NoSuchElementException.class);
  }

  @ParameterizedTest
  @MethodSource("lists")
  void refusesChanges(List<Integer> list) {
    List<Consumer<List<Integer>>> changes =
        List.of(
            l -> l.add(4),
            l -> l.set(0, 4),
            l -> l.remove(0),
            l -> l.removeIf(n -> n == 1),
            l -> l.sort(Comparator.reverseOrder()),
            List::clear);
    assertThat(changes)
        .allSatisfy(
            change ->
                assertThatThrownBy(() -> change.accept(list))
                    .isInstanceOf(UnsupportedOperationException.class));
  }

  @ParameterizedTest
  @MethodSource("lists")
  @SuppressWarnings("BanSerializableRead") // It reads what it has just written.
  void isSerializedWithoutAClassOfWeirs(List<Integer> list) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(list);
    }
    Object read = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(read).isEqualTo(THREE);
    assertThat(read.getClass().getPackageName()).isEqualTo("java.util");
  }
}

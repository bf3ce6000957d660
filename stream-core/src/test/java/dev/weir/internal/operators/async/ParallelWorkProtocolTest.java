package dev.weir.internal.operators.async;

import static dev.weir.tests.support.Interleaving.assertRange;
import static dev.weir.tests.support.Interleaving.check;
import static dev.weir.tests.support.Interleaving.inParallel;
import static dev.weir.tests.support.Interleaving.runToEnd;
import static dev.weir.tests.support.Interleaving.runWoken;

import dev.weir.graph.Attributes;
import dev.weir.internal.island.Environment;
import dev.weir.internal.island.Island;
import dev.weir.internal.island.Run;
import dev.weir.internal.operators.async.ParallelWork.Cell;
import dev.weir.runtime.Dispatcher;
import dev.weir.stage.Materializer;
import dev.weir.tests.support.Interleaving.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jetbrains.lincheck.Lincheck;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("lincheck")
class ParallelWorkProtocolTest {
  private static final int INTERLEAVINGS = 300;

  @Test
  void anElementThatMeetsALeavingWorkerIsNotStranded() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Mapping mapping = new Mapping(1);
          mapping.work.add(0);
          inParallel(() -> runWoken(mapping.pool), () -> mapping.work.add(1));
          runWoken(mapping.pool, mapping.step);
          assertRange(mapping.taken, 0, 2);
        });
  }

  @Test
  void noResultMissesItsWakeUp() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Mapping mapping = new Mapping(1);
          mapping.work.add(0);
          mapping.work.add(1);
          runToEnd(mapping.pool, mapping.step);
          assertRange(mapping.taken, 0, 2);
        });
  }

  @Test
  void twoWorkersApplyTheFunctionOnceToEachElement() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Mapping mapping = new Mapping(2);
          mapping.work.add(0);
          mapping.work.add(1);
          inParallel(mapping.tasks.remove(), mapping.tasks.remove());
          runWoken(mapping.pool, mapping.step);
          assertRange(mapping.taken, 0, 2);
          assertRange(sorted(mapping.applied), 0, 2);
          assertRange(sorted(mapping.discarded), 0, 0);
        });
  }

  @Test
  void aStopDiscardsEachOnceAndTheIslandHearsOfTheLastWorker() {
    Lincheck.runConcurrentTest(
        INTERLEAVINGS,
        () -> {
          Mapping mapping = new Mapping(1);
          mapping.work.add(0);
          mapping.work.add(1);
          inParallel(() -> runWoken(mapping.pool), mapping.work::stop);
          mapping.island.launch();
          runWoken(mapping.pool);
          assertRange(sorted(mapping.discarded), 0, 2);
          check(mapping.island.blockingCalls == 0, "The island counts the workers wrongly");
        });
  }

  private static List<Integer> sorted(Queue<Integer> numbers) {
    List<Integer> list = new ArrayList<>(numbers);
    Collections.sort(list);
    return list;
  }

  /** Maps each number to itself. It is its own dispatcher, and gives a worker one for each turn. */
  private static final class Mapping implements Dispatcher {
    final List<Integer> taken = new ArrayList<>();
    final Queue<Integer> applied = new ConcurrentLinkedQueue<>();
    final Queue<Integer> discarded = new ConcurrentLinkedQueue<>();
    final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    final Side pool = new Side();
    final Side step = new Side();
    final Island island;
    final ParallelWork<Integer, Integer> work;

    Mapping(int parallelism) {
      var engine = (Environment) Materializer.builder().dispatcher(this).randomSeed(1).build();
      island = new Island(engine, new Run(), this, false);
      Attributes hooks = Attributes.onDiscard(Integer.class, discarded::add);
      work =
          new ParallelWork<>(island, step::wakeUp, hooks, failure -> {}, parallelism, this::apply);
      pool.step = this::runATask;
      step.step = this::takeResults;
    }

    private Integer apply(Integer number) {
      applied.add(number);
      return number;
    }

    private boolean runATask() {
      Runnable task = tasks.poll();
      if (task != null) {
        task.run();
      }
      return task != null;
    }

    private boolean takeResults() {
      work.woken();
      for (Cell<Integer> cell = work.peekFinished(); cell != null; cell = work.peekFinished()) {
        taken.add((Integer) cell.get());
        work.remove(cell);
      }
      return false;
    }

    @Override
    public void dispatch(Runnable task) {
      tasks.add(task);
      pool.wakeUp();
    }

    @Override
    public int throughput() {
      return 1;
    }
  }
}

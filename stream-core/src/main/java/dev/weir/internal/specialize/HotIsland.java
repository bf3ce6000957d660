package dev.weir.internal.specialize;

import dev.weir.internal.island.Island;
import dev.weir.internal.island.Member;
import dev.weir.internal.specialize.Specializer.Slot;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Step;
import dev.weir.internal.util.Log;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Replaces the steps of an island by copies, once there has been enough work for such steps. */
public final class HotIsland {
  /** No JIT inlines further, so steps beyond that need not choose a copy. */
  private static final int DEEPEST_CALL = 96;

  private final List<Chain> chains = new ArrayList<>();

  /** Null for a step whose callees are being looked at, which cuts a cycle. */
  private final IdentityHashMap<Step<?, ?>, @Nullable Slot> slots = new IdentityHashMap<>();

  /** One step for each slot that {@link #chains} need. */
  private final Map<Slot, Step<?, ?>> models = new HashMap<>();

  private HotIsland(Island island) {
    for (Member member = island.firstMember(); member != null; member = member.nextMember()) {
      if (member instanceof Chain chain && !chain.specialized) {
        chains.add(chain);
        for (Step<?, ?> step = chain.last(); step != null; step = step.upstream()) {
          models.put(slotOf(step, 0), step);
        }
      }
    }
  }

  /** As {@link Environment#specialize}. */
  public static boolean specialize(Island island, long work) {
    HotIsland steps = new HotIsland(island);
    boolean ready = true;
    boolean hot = true;
    for (Slot slot : steps.models.keySet()) {
      if (!slot.ready) {
        ready = false;
        hot &= slot.work.addAndGet(work) >= island.engine.settings().specializeAfter();
      }
    }
    if (ready || (hot && Specializer.define(steps.models))) {
      steps.chains.forEach(steps::replaceSteps);
    } else if (hot) {
      steps.chains.forEach(chain -> chain.specialized = true); // There is no room.
    }
    return hot;
  }

  private Slot slotOf(Step<?, ?> step, int depth) {
    Slot known = slots.get(step);
    if (known != null) {
      return known;
    }
    slots.put(step, null);
    List<Slot> callees = new ArrayList<>(1);
    if (depth < DEEPEST_CALL && step.isWorthCopying()) {
      for (Step<?, ?> callee : step.callees()) {
        if (slots.get(callee) != null || !slots.containsKey(callee)) {
          callees.add(slotOf(callee, depth + 1));
        }
      }
    }
    Slot slot = Specializer.slot(step, callees);
    slots.put(step, slot);
    return slot;
  }

  private void replaceSteps(Chain chain) {
    chain.specialized = true;
    for (Step<?, ?> step = chain.last(); step != null; step = step.upstream()) {
      ClassCopy copy = Objects.requireNonNull(slots.get(step)).copy;
      try {
        if (copy != null) {
          chain.replace(step, copy.takeOver(step));
        }
      } catch (ReflectiveOperationException | LinkageError failure) {
        Log.debug("Could not specialize " + step.getClass().getName(), failure);
      }
    }
  }
}

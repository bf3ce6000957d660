package dev.weir.internal.operators.select;

import dev.weir.function.Function;
import dev.weir.internal.step.Step;
import dev.weir.internal.step.StepReport;
import java.util.LinkedHashMap;
import java.util.Map;

/** Leaves out each element whose key is among those that it has seen most recently. */
public final class Distinct<T> extends Step<T, T> {
  private final int maxKeys;
  private final Function<? super T, ?> key;

  /** The key that was seen longest ago comes first. */
  private Map<Object, Boolean> seen = new LinkedHashMap<>(16, 0.75f, true);

  public Distinct(int maxKeys, Function<? super T, ?> key) {
    this.maxKeys = maxKeys;
    this.key = key;
  }

  @Override
  public boolean accept(T element) {
    try {
      // A key's hashCode and equals are user code too.
      if (seen.put(given(key.apply(element)), true) != null) {
        return true;
      }
      if (seen.size() > maxKeys) {
        var oldest = seen.keySet().iterator();
        oldest.next();
        oldest.remove();
      }
    } catch (Throwable failure) {
      return supervise(failure, element);
    }
    return next.accept(element);
  }

  @Override
  protected void onRestart() {
    seen.clear();
  }

  @Override
  protected void report(StepReport report) {
    report.note("remembers " + seen.size() + " of " + maxKeys + " keys");
  }
}

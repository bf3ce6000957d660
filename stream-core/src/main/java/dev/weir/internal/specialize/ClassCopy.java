package dev.weir.internal.specialize;

import dev.weir.internal.step.Step;
import dev.weir.internal.util.Log;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One copy of a class, which moves an original's state into an instance of its own. */
final class ClassCopy {
  private final CopyableClass model;
  private final Constructor<?> constructor;
  private final List<Field> targets = new ArrayList<>();

  ClassCopy(CopyableClass model, Class<?> hidden) throws NoSuchFieldException {
    this.model = model;
    constructor = hidden.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    for (Field field : model.state) {
      Field target =
          field.getDeclaringClass() == model.type
              ? hidden.getDeclaredField(field.getName())
              : field;
      target.setAccessible(true);
      targets.add(target);
    }
  }

  /** An instance of the copy that goes on where {@code original} is. */
  Step<?, ?> takeOver(Step<?, ?> original) throws ReflectiveOperationException {
    Step<?, ?> successor = (Step<?, ?>) constructor.newInstance(model.arguments(original));
    for (int i = 0; i < targets.size(); i++) {
      targets.get(i).set(successor, model.state.get(i).get(original));
    }
    return successor;
  }

  /** Null if none can be defined. */
  Position.@Nullable Maker maker(Class<?> factory, Position upstream, Position otherwise) {
    try {
      Class<?> maker =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(
                  ClassBytes.of(ConstantMaker.class),
                  List.of(model.type, remaker(), model.traits(), factory),
                  true)
              .lookupClass();
      return (Position.Maker) maker.getDeclaredConstructors()[0].newInstance(upstream, otherwise);
    } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError failure) {
      Log.debug("Cannot specialize " + model.type.getName(), failure);
      return null;
    }
  }

  private MethodHandle remaker() throws ReflectiveOperationException {
    Class<?> hidden = constructor.getDeclaringClass();
    return MethodHandles.privateLookupIn(hidden, MethodHandles.lookup())
        .findStatic(hidden, Remake.NAME, Remake.TYPE);
  }
}

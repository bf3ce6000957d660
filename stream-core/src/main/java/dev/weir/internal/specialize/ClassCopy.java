package dev.weir.internal.specialize;

import dev.weir.internal.step.Step;
import dev.weir.internal.util.Log;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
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
  @Nullable StepMaker maker() {
    try {
      Class<?> maker =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(
                  CopyableClass.bytesOf(ConstantMaker.class),
                  List.of(model.type, remaker(), model.traits()),
                  true)
              .lookupClass();
      return (StepMaker) maker.getDeclaredConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError failure) {
      Log.debug("Cannot specialize " + model.type.getName(), failure);
      return null;
    }
  }

  /** From a new original to its successor. A step's own state may have been set by its factory. */
  private MethodHandle remaker() throws IllegalAccessException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodHandle fill =
        MethodHandles.dropArguments(MethodHandles.identity(Step.class), 1, Step.class);
    for (int i = 0; i < model.state.size(); i++) {
      Field field = model.state.get(i);
      if (field.getDeclaringClass() != Step.class) {
        MethodType type = MethodType.methodType(void.class, Step.class, field.getType());
        MethodHandle setter = lookup.unreflectSetter(targets.get(i)).asType(type);
        fill =
            MethodHandles.foldArguments(
                fill, MethodHandles.filterArguments(setter, 1, getter(field)));
      }
    }
    return MethodHandles.foldArguments(fill, construct(lookup));
  }

  private static MethodHandle getter(Field field) throws IllegalAccessException {
    return MethodHandles.lookup()
        .unreflectGetter(field)
        .asType(MethodType.methodType(field.getType(), Step.class));
  }

  private MethodHandle construct(MethodHandles.Lookup lookup) throws IllegalAccessException {
    MethodHandle handle = lookup.unreflectConstructor(constructor);
    for (int i = 0; i < model.arguments.size(); i++) {
      handle = MethodHandles.filterArguments(handle, i, getter(model.arguments.get(i)));
    }
    return MethodHandles.permuteArguments(
        handle.asType(handle.type().changeReturnType(Step.class)),
        MethodType.methodType(Step.class, Step.class),
        new int[model.arguments.size()]);
  }
}

package dev.weir.internal.engine;

import dev.weir.internal.util.Unchecked;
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

  /** Made on first use, since few copies need one. A race makes two, which does no harm. */
  private @Nullable MethodHandle remake;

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
  Copyable takeOver(Copyable original) throws ReflectiveOperationException {
    Copyable successor = (Copyable) constructor.newInstance(model.arguments(original));
    for (int i = 0; i < targets.size(); i++) {
      targets.get(i).set(successor, model.state.get(i).get(original));
    }
    return successor;
  }

  /**
   * As {@link #takeOver} for a link that has only just been constructed, and far quicker. One of
   * another class is returned as it is.
   */
  Copyable replaceNew(Copyable original) {
    if (original.getClass() != model.type) {
      return original;
    }
    try {
      MethodHandle handle = remake;
      if (handle == null) {
        handle = remaker();
        remake = handle;
      }
      return (Copyable) handle.invokeExact(original);
    } catch (Throwable failure) {
      throw Unchecked.rethrow(failure);
    }
  }

  /** From an original to its successor. A step's own state may have been set by its factory. */
  private MethodHandle remaker() throws IllegalAccessException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodHandle fill =
        MethodHandles.dropArguments(MethodHandles.identity(Copyable.class), 1, Copyable.class);
    for (int i = 0; i < model.state.size(); i++) {
      Field field = model.state.get(i);
      if (field.getDeclaringClass() != Step.class) {
        MethodType type = MethodType.methodType(void.class, Copyable.class, field.getType());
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
        .asType(MethodType.methodType(field.getType(), Copyable.class));
  }

  private MethodHandle construct(MethodHandles.Lookup lookup) throws IllegalAccessException {
    MethodHandle handle = lookup.unreflectConstructor(constructor);
    for (int i = 0; i < model.arguments.size(); i++) {
      handle = MethodHandles.filterArguments(handle, i, getter(model.arguments.get(i)));
    }
    return MethodHandles.permuteArguments(
        handle.asType(handle.type().changeReturnType(Copyable.class)),
        MethodType.methodType(Copyable.class, Copyable.class),
        new int[model.arguments.size()]);
  }
}

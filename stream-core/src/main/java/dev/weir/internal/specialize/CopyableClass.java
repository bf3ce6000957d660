package dev.weir.internal.specialize;

import dev.weir.internal.step.Step;
import dev.weir.internal.util.Log;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup.ClassOption;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Defines copies of one class from its own bytes. */
final class CopyableClass {
  private static final CopyableClass NOT_COPIED =
      new CopyableClass(Step.class, new byte[0], List.of(), List.of());

  /** Holds only Weir's own classes, so the values pin nothing that the keys do not. */
  private static final ClassValue<CopyableClass> ALL =
      new ClassValue<>() {
        @Override
        protected CopyableClass computeValue(Class<?> type) {
          try {
            return read(type);
          } catch (IOException | RuntimeException failure) {
            Log.debug("Cannot specialize " + type.getName(), failure);
            return NOT_COPIED;
          }
        }
      };

  final Class<?> type;
  private final byte[] bytes;

  /** The final fields, in the order of the constructor's parameters. */
  final List<Field> arguments;

  final List<Field> state;

  private CopyableClass(Class<?> type, byte[] bytes, List<Field> arguments, List<Field> state) {
    this.type = type;
    this.bytes = bytes;
    this.arguments = arguments;
    this.state = state;
  }

  static CopyableClass of(Step<?, ?> original) {
    return original.isWorthCopying() ? of(original.getClass()) : NOT_COPIED;
  }

  static CopyableClass of(Class<?> type) {
    return ALL.get(type);
  }

  private static CopyableClass read(Class<?> type) throws IOException {
    Map<String, Field> finals = new LinkedHashMap<>();
    List<Field> state = new ArrayList<>();
    for (Class<?> owner = type; owner != Object.class; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          if (Modifier.isFinal(field.getModifiers())) {
            finals.put(field.getName(), field);
          } else {
            state.add(field);
          }
        }
      }
    }
    List<Field> arguments = new ArrayList<>();
    for (Parameter parameter : type.getDeclaredConstructors()[0].getParameters()) {
      arguments.add(finals.remove(parameter.getName()));
    }
    if (!finals.isEmpty() || arguments.contains(null)) {
      throw new IllegalStateException("The constructor's parameters are not the final fields");
    }
    for (Field argument : arguments) {
      Class<?> owner = argument.getDeclaringClass();
      if (owner != type
          && (Modifier.isPrivate(argument.getModifiers())
              || !owner.getPackageName().equals(type.getPackageName()))) {
        throw new IllegalStateException("A copy could not read " + argument);
      }
    }
    return new CopyableClass(type, Remake.addTo(type, arguments, state), arguments, state);
  }

  @Nullable Object[] arguments(Step<?, ?> original) {
    @Nullable Object[] values = new Object[arguments.size()];
    try {
      for (int i = 0; i < values.length; i++) {
        values[i] = arguments.get(i).get(original);
      }
    } catch (IllegalAccessException impossible) {
      throw new LinkageError("The field was made accessible", impossible);
    }
    return values;
  }

  /** A new hidden class, which is unloaded once nothing uses it; or null if there can be none. */
  @Nullable ClassCopy defineCopy() {
    if (this == NOT_COPIED) {
      return null;
    }
    try {
      return new ClassCopy(
          this,
          MethodHandles.privateLookupIn(type, MethodHandles.lookup())
              .defineHiddenClass(bytes, true, ClassOption.NESTMATE)
              .lookupClass());
    } catch (ReflectiveOperationException | RuntimeException | LinkageError failure) {
      Log.debug("Cannot specialize " + type.getName(), failure);
      return null;
    }
  }

  /** Tells the chain which calls it can spare a step of this class. */
  int traits() {
    Set<String> overridden = new HashSet<>();
    for (Class<?> owner = type; owner != Step.class; owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        overridden.add(method.getName());
      }
    }
    boolean startOrFinish =
        overridden.contains("onStart") || overridden.contains("onUpstreamFinish");
    return (startOrFinish ? 0 : Step.NO_START_OR_FINISH)
        | (overridden.contains("onStop") ? 0 : Step.NO_STOP);
  }
}

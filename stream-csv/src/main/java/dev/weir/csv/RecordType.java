package dev.weir.csv;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A record class as columns. It is checked when the flow is declared, and shared by all runs. */
final class RecordType<T extends Record> {
  final List<String> header;
  final List<CellType> cellTypes;
  private final List<Method> accessors;
  private final Constructor<T> constructor;

  RecordType(Class<T> type, CsvSettings.Values settings) {
    if (!type.isRecord() || type.getRecordComponents().length == 0) {
      throw new IllegalArgumentException(type.getName() + " is no record with components");
    }
    List<RecordComponent> components = List.of(type.getRecordComponents());
    List<String> names = components.stream().map(RecordComponent::getName).toList();
    for (String renamed : settings.columns.keySet()) {
      if (!names.contains(renamed)) {
        throw new IllegalArgumentException(
            "withColumn names '" + renamed + "', but " + type.getName() + " has only " + names);
      }
    }
    header = names.stream().map(name -> settings.columns.getOrDefault(name, name)).toList();
    CellTypes known = new CellTypes(settings);
    cellTypes = components.stream().map(known::of).toList();
    accessors = components.stream().map(each -> accessible(each.getAccessor(), type)).toList();
    constructor = accessible(canonicalConstructor(type), type);
  }

  private static <T> Constructor<T> canonicalConstructor(Class<T> type) {
    try {
      return type.getDeclaredConstructor(
          Stream.of(type.getRecordComponents())
              .map(RecordComponent::getType)
              .toArray(Class<?>[]::new));
    } catch (NoSuchMethodException impossible) {
      throw new IllegalStateException("Every record has a canonical constructor", impossible);
    }
  }

  private static <M extends AccessibleObject> M accessible(M member, Class<?> type) {
    if (!member.trySetAccessible()) {
      throw new IllegalArgumentException(
          "%s is hidden in its module; add 'opens %s to dev.weir.csv;' to module-info.java"
              .formatted(type.getName(), type.getPackageName()));
    }
    return member;
  }

  T create(Object[] values) throws BadCell {
    try {
      return constructor.newInstance(values);
    } catch (InvocationTargetException thrown) {
      Throwable cause = thrown.getTargetException();
      if (cause instanceof VirtualMachineError fatal) {
        throw fatal;
      }
      String name = constructor.getDeclaringClass().getSimpleName();
      throw new BadCell(0, "the constructor of " + name + " threw " + cause, cause);
    } catch (ReflectiveOperationException impossible) {
      throw new IllegalStateException("The constructor was made accessible", impossible);
    }
  }

  /** A null component is an empty cell. */
  List<String> cellsOf(T element) throws ReflectiveOperationException {
    List<String> cells = new ArrayList<>(accessors.size());
    for (int i = 0; i < accessors.size(); i++) {
      Object value = accessors.get(i).invoke(element);
      cells.add(value == null ? "" : cellTypes.get(i).write(value));
    }
    return cells;
  }
}

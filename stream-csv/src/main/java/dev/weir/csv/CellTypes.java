package dev.weir.csv;

import static java.util.function.Function.identity;

import java.lang.invoke.MethodType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The types that a record's components may have. */
final class CellTypes {
  private static final Pattern UUID_FORM =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private final Map<Class<?>, CellType> types = new HashMap<>();

  CellTypes(CsvSettings.Values settings) {
    NumberCells numbers = new NumberCells(settings);
    DateCells dates = new DateCells(settings);
    types.put(String.class, new CellType(identity(), Object::toString));
    add(Boolean.class, CellTypes::readBoolean, Object::toString);
    add(UUID.class, CellTypes::readUuid, Object::toString);
    add(Byte.class, text -> numbers.whole(text, Byte::valueOf, "byte"), Object::toString);
    add(Short.class, text -> numbers.whole(text, Short::valueOf, "short"), Object::toString);
    add(Integer.class, text -> numbers.whole(text, Integer::valueOf, "int"), Object::toString);
    add(Long.class, text -> numbers.whole(text, Long::valueOf, "long"), Object::toString);
    add(BigInteger.class, text -> numbers.whole(text, BigInteger::new, "number"), Object::toString);
    add(Float.class, text -> numbers.floating(text, Float::valueOf), numbers::write);
    add(Double.class, text -> numbers.floating(text, Double::valueOf), numbers::write);
    add(BigDecimal.class, numbers::decimal, numbers::write);
    add(LocalDate.class, dates::readDate, dates::writeDate);
    add(LocalTime.class, dates::readTime, Object::toString);
    add(LocalDateTime.class, dates::readDateTime, dates::writeDateTime);
    add(OffsetDateTime.class, dates::readWithOffset, dates::writeDateTime);
    add(
        Instant.class,
        text -> dates.readWithOffset(text).toInstant(),
        instant -> dates.writeDateTime(instant.atOffset(ZoneOffset.UTC)));
  }

  private <V> void add(Class<V> type, Function<String, V> read, Function<V, String> write) {
    types.put(type, CellType.of(type, read, write));
  }

  CellType of(RecordComponent component) {
    Type type = component.getGenericType();
    CellType found =
        type instanceof ParameterizedType generic && component.getType() == Optional.class
            ? optional(plain(generic.getActualTypeArguments()[0]))
            : plain(type);
    if (found == null) {
      throw new IllegalArgumentException(
          "A cell cannot hold the %s of %s.%s; take it as a String, and convert that"
              .formatted(
                  type.getTypeName(),
                  component.getDeclaringRecord().getSimpleName(),
                  component.getName()));
    }
    return found;
  }

  private @Nullable CellType plain(Type type) {
    if (!(type instanceof Class<?> raw)) {
      return null;
    }
    return raw.isEnum() ? ofEnum(raw) : types.get(MethodType.methodType(raw).wrap().returnType());
  }

  private static @Nullable CellType optional(@Nullable CellType inner) {
    if (inner == null) {
      return null;
    }
    return new CellType(
        cell ->
            CellSplitter.trim(cell).isEmpty() ? Optional.empty() : Optional.of(inner.read(cell)),
        value -> ((Optional<?>) value).map(inner::write).orElse(""));
  }

  private static CellType ofEnum(Class<?> type) {
    Object[] constants = type.getEnumConstants();
    List<String> names = Stream.of(constants).map(CellTypes::nameOf).toList();
    List<String> loose = names.stream().map(CellTypes::loosely).toList();
    return CellType.of(
        Object.class,
        text -> {
          int index = names.indexOf(text);
          if (index < 0) {
            index = loose.indexOf(loosely(text));
            if (index < 0 || index != loose.lastIndexOf(loosely(text))) {
              throw new IllegalArgumentException("is not one of " + names);
            }
          }
          return constants[index];
        },
        CellTypes::nameOf);
  }

  private static String nameOf(Object constant) {
    return ((Enum<?>) constant).name();
  }

  private static String loosely(String name) {
    return name.toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_');
  }

  private static Boolean readBoolean(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "1" -> true;
      case "false", "no", "0" -> false;
      default -> throw new IllegalArgumentException("is not true, false, yes, no, 1 or 0");
    };
  }

  private static UUID readUuid(String text) {
    if (!UUID_FORM.matcher(text).matches()) { // The JDK fills up a short one with zeros.
      throw new IllegalArgumentException("is not a UUID");
    }
    return UUID.fromString(text);
  }
}

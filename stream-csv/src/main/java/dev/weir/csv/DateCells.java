package dev.weir.csv;

import static java.time.temporal.ChronoField.ERA;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQuery;
import java.util.Locale;

/** Dates and times in cells. Unless the year comes first, the order must be told. */
final class DateCells {
  private static final DateTimeFormatter YEAR_FIRST =
      strict(
          new DateTimeFormatterBuilder()
              .appendValue(ChronoField.YEAR, 4)
              .appendPattern("[-M-d][/M/d][.M.d]"),
          Locale.ENGLISH);

  private static final DateTimeFormatter TIME =
      strict(
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern("[h:mm[:ss][ ]a]")
              .optionalStart()
              .appendPattern("H:mm[:ss")
              .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true),
          Locale.ENGLISH);

  private final DateTimeFormatter date;
  private final DateTimeFormatter dateTime;
  private final DateTimeFormatter withOffset;
  private final DateTimeFormatter writtenDate;
  private final DateTimeFormatter writtenDateTime;
  private final String form;

  DateCells(CsvSettings.Values settings) {
    String pattern = settings.dateFormat;
    Locale locale = settings.dateLocale;
    date = pattern == null ? YEAR_FIRST : ofPattern(pattern, locale);
    dateTime = strict(startingWith(date).appendPattern("['T'][ ]").append(TIME), locale);
    withOffset = strict(startingWith(dateTime).appendPattern("[ ][XXXXX][XXXX][X]"), locale);
    writtenDate = pattern == null ? DateTimeFormatter.ISO_LOCAL_DATE : date;
    writtenDateTime =
        startingWith(writtenDate)
            .appendLiteral(pattern == null ? 'T' : ' ')
            .append(DateTimeFormatter.ISO_TIME)
            .toFormatter(locale);
    form = pattern == null ? "yyyy-MM-dd" : pattern;
  }

  private static DateTimeFormatterBuilder startingWith(DateTimeFormatter start) {
    return new DateTimeFormatterBuilder().parseCaseInsensitive().append(start);
  }

  /** Refuses 30 February, which the JDK's default would move to the month's end. */
  private static DateTimeFormatter strict(DateTimeFormatterBuilder builder, Locale locale) {
    return builder.toFormatter(locale).withResolverStyle(ResolverStyle.STRICT);
  }

  private static DateTimeFormatter ofPattern(String pattern, Locale locale) {
    return strict(
        new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern(pattern)
            .parseDefaulting(ERA, 1), // Strictly, yyyy means nothing without it.
        locale);
  }

  static void checkPattern(String pattern, Locale locale) {
    try {
      DateTimeFormatter format = ofPattern(pattern, locale);
      format.parse(format.format(LocalDate.of(2024, 11, 28)), LocalDate::from);
    } catch (DateTimeException | IllegalArgumentException unfit) {
      throw new IllegalArgumentException(
          "pattern must give a day (d), a month (M) and a year (y) and no time, but is " + pattern,
          unfit);
    }
  }

  LocalDate readDate(String text) {
    return read(text, date, LocalDate::from, "a date", "");
  }

  LocalDateTime readDateTime(String text) {
    return read(text, dateTime, LocalDateTime::from, "a date and time", " HH:mm:ss");
  }

  OffsetDateTime readWithOffset(String text) {
    return read(text, withOffset, OffsetDateTime::from, "a time with an offset", " HH:mm:ss+01:00");
  }

  private <V> V read(
      String text, DateTimeFormatter format, TemporalQuery<V> query, String what, String time) {
    try {
      return format.parse(text, query);
    } catch (DateTimeException unfit) {
      throw new IllegalArgumentException(
          "is not %s in the form %s%s; name the order of day and month with CsvSettings.withDateFormat"
              .formatted(what, form, time),
          unfit);
    }
  }

  LocalTime readTime(String text) {
    try {
      return TIME.parse(text, LocalTime::from);
    } catch (DateTimeException unfit) {
      throw new IllegalArgumentException("is not a time in the form HH:mm:ss", unfit);
    }
  }

  String writeDate(LocalDate value) {
    return writtenDate.format(value);
  }

  String writeDateTime(TemporalAccessor value) {
    return writtenDateTime.format(value);
  }
}

package dev.weir.internal.operators.io;

import dev.weir.ByteString;
import dev.weir.FramingException;
import org.jspecify.annotations.Nullable;

/** Finds where JSON objects begin and end, by counting the brackets outside strings. */
public final class JsonObjectParser extends WindowParser {
  private static final ByteString MARK = ByteOrderMark.UTF_8.bytes;

  private final int maximumObjectLength;
  private final int maximumDepth;

  /** The place in the stream of the window's first byte. */
  private long offset;

  /** How many bytes of the window are known to belong to the current object. */
  private int length;

  private int outerArrays;
  private int openObjects;
  private int innerArrays;
  private boolean inString;
  private boolean escaped;

  public JsonObjectParser(int maximumObjectLength, int maximumDepth) {
    this.maximumObjectLength = maximumObjectLength;
    this.maximumDepth = maximumDepth;
  }

  @Override
  public @Nullable ByteString poll(boolean last) {
    if (offset == 0 && length == 0) {
      ByteString head = window.peek(Math.min(window.size(), MARK.size()));
      if (head.equals(MARK)) {
        skip(MARK.size());
      } else if (!last && MARK.startsWith(head)) {
        return null;
      }
    }
    while (length == 0 && !window.isEmpty() && window.get(0) != '{') {
      passBetweenObjects(window.get(0));
      skip(1);
    }
    while (length < window.size()) {
      if (length == maximumObjectLength) {
        throw new FramingException(
            "The JSON object at byte "
                + offset
                + " is longer than maximumObjectLength ("
                + maximumObjectLength
                + ")");
      }
      if (closesObject(window.get(length++))) {
        return takeObject();
      }
    }
    if (last && length > 0) {
      throw new FramingException("The stream ended inside the JSON object at byte " + offset);
    }
    if (last && outerArrays > 0) {
      throw new FramingException("The stream ended inside a JSON array, at byte " + offset);
    }
    return null;
  }

  private void passBetweenObjects(byte next) {
    if (next == '[') {
      outerArrays++;
      checkDepth();
    } else if (next == ']' && outerArrays > 0) {
      outerArrays--;
    } else if (next != ',' && next != ' ' && next != '\n' && next != '\r' && next != '\t') {
      String found = next > ' ' && next < 0x7F ? "'" + (char) next + "'" : "0x%02X".formatted(next);
      throw new FramingException(
          "Expected a JSON object at byte " + offset + ", but found " + found);
    }
  }

  private boolean closesObject(byte next) {
    if (inString) {
      inString = escaped || next != '"';
      escaped = !escaped && next == '\\';
      return false;
    }
    switch (next) {
      case '"' -> inString = true;
      case '{' -> {
        openObjects++;
        checkDepth();
      }
      case '[' -> {
        innerArrays++;
        checkDepth();
      }
      case '}' -> openObjects--;
      case ']' -> innerArrays = Math.max(innerArrays - 1, 0);
      default -> {}
    }
    return openObjects == 0;
  }

  private void checkDepth() {
    if (outerArrays + openObjects + innerArrays > maximumDepth) {
      throw new FramingException(
          "The JSON at byte "
              + offset
              + " is nested deeper than maximumDepth ("
              + maximumDepth
              + ")");
    }
  }

  private ByteString takeObject() {
    ByteString object = window.peek(length);
    skip(length);
    length = 0;
    innerArrays = 0;
    return object;
  }

  private void skip(int count) {
    window.skip(count);
    offset += count;
  }

  @Override
  public boolean isDrained(boolean last) {
    return window.isEmpty() && !(last && outerArrays > 0);
  }
}

package dev.weir.internal.specialize;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;

/**
 * One of Weir's own class files, to be changed a little. The format is in chapter 4 of the JVM's
 * specification.
 */
final class ClassBytes {
  static final int FIELD = 9;
  static final int METHOD = 10;

  private static final int TEXT = 1;
  private static final int CLASS = 7;
  private static final int NAME_AND_TYPE = 12;
  private static final int POOL_COUNT_AT = 8;

  /** The constant that stands for the class itself. */
  final int self;

  private final ByteBuffer file;
  private final int poolEnd;
  private final int methodCountAt;
  private final ByteArrayOutputStream addedConstants = new ByteArrayOutputStream();
  private final DataOutputStream pool = new DataOutputStream(addedConstants);
  private int poolCount;

  /**
   * No instance field is final in the result. A constructor that sets one ends in a fence, and each
   * store to the new object after that pays for the garbage collector's barriers.
   */
  ClassBytes(Class<?> type) throws IOException {
    file = ByteBuffer.wrap(of(type)).position(POOL_COUNT_AT);
    poolCount = file.getChar();
    skipConstants();
    poolEnd = file.position();
    skip(2); // The flags.
    self = file.getChar();
    skip(2); // The superclass.
    skip(2 * file.getChar()); // The interfaces.
    for (int fields = file.getChar(); fields > 0; fields--) {
      int flags = file.getChar(file.position());
      file.putChar((char) (Modifier.isStatic(flags) ? flags : flags & ~Modifier.FINAL));
      skip(4); // The name and type.
      for (int attributes = file.getChar(); attributes > 0; attributes--) {
        skip(2);
        skip(file.getInt());
      }
    }
    methodCountAt = file.position();
  }

  static byte[] of(Class<?> type) throws IOException {
    String resource = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream in = type.getResourceAsStream(resource)) {
      if (in == null) {
        throw new IOException(resource + " cannot be read");
      }
      return in.readAllBytes();
    }
  }

  private void skipConstants() {
    for (int index = 1; index < poolCount; index++) {
      int tag = file.get();
      switch (tag) {
        case TEXT -> skip(file.getChar());
        case CLASS, 8, 16, 19, 20 -> skip(2);
        case 15 -> skip(3);
        case 3, 4, FIELD, METHOD, 11, NAME_AND_TYPE, 17, 18 -> skip(4);
        case 5, 6 -> {
          skip(8);
          index++; // A long or a double counts twice.
        }
        default -> throw new IllegalArgumentException("A constant has the unknown tag " + tag);
      }
    }
  }

  private void skip(int bytes) {
    file.position(file.position() + bytes);
  }

  /** In a hidden class, this stands for {@code type} even if that has the same name. */
  int addClass(Class<?> type) throws IOException {
    return add(CLASS, addText(type.getName().replace('.', '/')));
  }

  /** {@code kind} is {@link #FIELD} or {@link #METHOD}. */
  int addMember(int kind, int owner, String name, String descriptor) throws IOException {
    return add(kind, owner, add(NAME_AND_TYPE, addText(name), addText(descriptor)));
  }

  private int addText(String text) throws IOException {
    pool.write(TEXT);
    pool.writeUTF(text);
    return poolCount++;
  }

  private int add(int tag, int... constants) throws IOException {
    pool.write(tag);
    for (int constant : constants) {
      pool.writeChar(constant);
    }
    return poolCount++;
  }

  /** The class with one more method. Its {@code code} has no jump, and so needs no stack map. */
  byte[] withStaticMethod(String name, String descriptor, int stack, int locals, byte[] code)
      throws IOException {
    int[] header = {Modifier.STATIC, addText(name), addText(descriptor), 1, addText("Code")};
    ByteArrayOutputStream result = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(result);
    byte[] bytes = file.array();
    out.write(bytes, 0, POOL_COUNT_AT);
    out.writeChar(poolCount);
    out.write(bytes, POOL_COUNT_AT + 2, poolEnd - POOL_COUNT_AT - 2);
    addedConstants.writeTo(out);
    out.write(bytes, poolEnd, methodCountAt - poolEnd);
    out.writeChar(file.getChar(methodCountAt) + 1);
    for (int word : header) {
      out.writeChar(word);
    }
    out.writeInt(12 + code.length);
    out.writeChar(stack);
    out.writeChar(locals);
    out.writeInt(code.length);
    out.write(code);
    out.writeInt(0); // No handlers, and no attributes.
    out.write(bytes, methodCountAt + 2, bytes.length - methodCountAt - 2);
    return result.toByteArray();
  }
}

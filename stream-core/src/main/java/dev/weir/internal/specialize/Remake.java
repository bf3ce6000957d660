package dev.weir.internal.specialize;

import dev.weir.graph.Attributes;
import dev.weir.internal.blueprint.Leaf;
import dev.weir.internal.island.Island;
import dev.weir.internal.step.Chain;
import dev.weir.internal.step.Step;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.List;

/**
 * Writes the method by which a copy takes the place of an original that has just been made:
 *
 * <pre>{@code
 * static Step remake(Step original, Island island, Chain chain, ...) {
 *   Copy copy = new Copy(((Original) original).argument, ...);
 *   copy.state = ((Original) original).state; ...
 *   copy.place(island, chain, ...);
 *   return copy;
 * }
 * }</pre>
 *
 * <p>Method handles could do the same. But they are slow until the JIT has compiled a dozen of
 * their parts, and keep it from doing without the original.
 */
final class Remake {
  static final String NAME = "remake";
  static final MethodType TYPE =
      MethodType.methodType(
          Step.class,
          Step.class,
          Island.class,
          Chain.class,
          Step.class,
          Attributes.class,
          Leaf.class,
          int.class);

  private static final int ILOAD = 0x15;
  private static final int ALOAD = 0x19;
  private static final int ALOAD_0 = 0x2a;
  private static final int POP = 0x57;
  private static final int DUP = 0x59;
  private static final int ARETURN = 0xb0;
  private static final int GETFIELD = 0xb4;
  private static final int PUTFIELD = 0xb5;
  private static final int INVOKEVIRTUAL = 0xb6;
  private static final int INVOKESPECIAL = 0xb7;
  private static final int NEW = 0xbb;
  private static final int CHECKCAST = 0xc0;

  private final ClassBytes file;
  private final ByteArrayOutputStream code = new ByteArrayOutputStream();

  private Remake(ClassBytes file) {
    this.file = file;
  }

  /**
   * The bytes for a copy of {@code type}. Its superclasses get their state from the constructor.
   */
  static byte[] addTo(Class<?> type, List<Field> arguments, List<Field> state) throws IOException {
    return new Remake(new ClassBytes(type)).write(type, arguments, state);
  }

  private byte[] write(Class<?> type, List<Field> arguments, List<Field> state) throws IOException {
    emit(NEW, file.self);
    code.write(DUP);
    MethodType constructor = MethodType.methodType(void.class);
    for (Field argument : arguments) {
      load(argument);
      constructor = constructor.appendParameterTypes(argument.getType());
    }
    emit(
        INVOKESPECIAL,
        file.addMember(ClassBytes.METHOD, file.self, "<init>", constructor.descriptorString()));
    for (Field field : state) {
      if (field.getDeclaringClass() == type) {
        code.write(DUP);
        load(field);
        emit(PUTFIELD, constantFor(file.self, field));
      }
    }
    place();
    code.write(ARETURN);
    int locals = TYPE.parameterCount();
    int stack = 2 + locals + 2 * arguments.size();
    return file.withStaticMethod(NAME, TYPE.descriptorString(), stack, locals, code.toByteArray());
  }

  private void place() throws IOException {
    code.write(DUP);
    for (int parameter = 1; parameter < TYPE.parameterCount(); parameter++) {
      code.write(TYPE.parameterType(parameter) == int.class ? ILOAD : ALOAD);
      code.write(parameter);
    }
    MethodType place = TYPE.dropParameterTypes(0, 1).changeReturnType(Object.class);
    emit(
        INVOKEVIRTUAL,
        file.addMember(ClassBytes.METHOD, file.self, "place", place.descriptorString()));
    code.write(POP);
  }

  private void load(Field field) throws IOException {
    int owner = file.addClass(field.getDeclaringClass());
    code.write(ALOAD_0);
    emit(CHECKCAST, owner);
    emit(GETFIELD, constantFor(owner, field));
  }

  private int constantFor(int owner, Field field) throws IOException {
    return file.addMember(
        ClassBytes.FIELD, owner, field.getName(), field.getType().descriptorString());
  }

  private void emit(int opcode, int constant) {
    code.write(opcode);
    code.write(constant >> Byte.SIZE);
    code.write(constant);
  }
}

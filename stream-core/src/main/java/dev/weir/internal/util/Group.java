package dev.weir.internal.util;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Spliterator;
import java.util.Spliterators;

/**
 * The list that an operator fills and then emits; to its receiver it is unmodifiable. The JDK's
 * unmodifiable lists share their iterators' code with the whole application, so the JIT can seldom
 * inline a loop over one.
 */
public final class Group<T> extends AbstractList<T> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;

  /** A huge size must not cost memory before the elements are there. */
  private static final int LARGEST_PRESIZE = 1024;

  private transient Object[] elements;
  private transient int size;

  private Group(Object[] elements, int size) {
    this.elements = elements;
    this.size = size;
  }

  public static <T> Group<T> expecting(int size) {
    return new Group<>(new Object[Math.min(size, LARGEST_PRESIZE)], 0);
  }

  /** Only before it is emitted. Returns the new size. */
  public int append(T element) {
    if (size == elements.length) {
      grow();
    }
    elements[size] = element;
    return ++size;
  }

  private void grow() {
    elements = Arrays.copyOf(elements, Math.addExact(size, Math.max(size / 2, 10)));
  }

  /** A new group without the first {@code count} elements, and with room for as many. */
  public Group<T> after(int count) {
    Object[] rest = new Object[size];
    System.arraycopy(elements, count, rest, 0, size - count);
    return new Group<>(rest, size - count);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  @SuppressWarnings("unchecked") // Only append fills the array.
  public T get(int index) {
    return (T) elements[Objects.checkIndex(index, size)];
  }

  @Override
  public Iterator<T> iterator() {
    return new Elements<>(elements, size);
  }

  @Override
  public Spliterator<T> spliterator() {
    return Spliterators.spliterator(elements, 0, size, Spliterator.ORDERED | Spliterator.IMMUTABLE);
  }

  @Override
  public Object[] toArray() {
    return Arrays.copyOf(elements, size);
  }

  /** What is stored names no class of Weir's. */
  private Object writeReplace() {
    return Collections.unmodifiableList(new ArrayList<>(this));
  }

  private static final class Elements<T> implements Iterator<T> {
    private final Object[] elements;
    private final int size;
    private int index;

    Elements(Object[] elements, int size) {
      this.elements = elements;
      this.size = size;
    }

    @Override
    public boolean hasNext() {
      return index < size;
    }

    @Override
    @SuppressWarnings("unchecked") // Only append fills the array.
    public T next() {
      if (index >= size) {
        throw new NoSuchElementException();
      }
      return (T) elements[index++];
    }
  }
}

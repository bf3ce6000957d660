package example;

/** Links the classes that it is given, which fails if a library of theirs is missing. */
public final class Link {
  private Link() {}

  public static void main(String[] names) throws ClassNotFoundException {
    for (String name : names) {
      Class.forName(name, false, Link.class.getClassLoader()).getDeclaredMethods();
    }
    System.out.println(names.length + " linked");
  }
}

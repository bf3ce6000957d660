package dev.weir.examples.demo;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** The command line. */
record Options(
    List<Path> files,
    Optional<Long> failEvery,
    boolean monitor,
    boolean follow,
    Optional<Integer> nodes) {
  private static final int MOST_NODES = 8;
  private static final String USAGE =
      "usage: demo [--fail-every N] [--monitor | --follow FILE | [--nodes N] [--] FILE...]";
  private static final List<String> HELP =
      List.of(
          USAGE,
          "Counts the requests in web access logs, gzipped or not; with no file, in made-up traffic.",
          "  --fail-every N  crash the parser on every Nth call, and restart it",
          "  --follow FILE   keep reading a log as it grows and is rotated, and print running totals",
          "  --monitor       run endless traffic through a slow stage, and show it on a live page",
          "  --nodes N       parse in N JVMs, this one among them, which talk over loopback");

  static Options parseOrExit(String[] arguments) {
    List<Path> files = new ArrayList<>();
    Optional<Long> failEvery = Optional.empty();
    boolean monitor = false;
    boolean follow = false;
    Optional<Integer> nodes = Optional.empty();
    Iterator<String> rest = List.of(arguments).iterator();
    while (rest.hasNext()) {
      String argument = rest.next();
      switch (argument) {
        case "--" -> rest.forEachRemaining(name -> files.add(file(name)));
        case "--fail-every" -> failEvery = Optional.of(period(rest.hasNext() ? rest.next() : ""));
        case "--monitor" -> monitor = true;
        case "--follow" -> follow = true;
        case "--nodes" -> nodes = Optional.of(nodeCount(rest.hasNext() ? rest.next() : ""));
        case "-h", "--help" -> {
          Terminal.print(HELP);
          System.exit(0);
        }
        default -> {
          if (argument.startsWith("-") && !Files.exists(Path.of(argument))) {
            Terminal.exit(2, "unknown option " + argument + "; " + USAGE);
          }
          files.add(file(argument));
        }
      }
    }
    if (monitor && !files.isEmpty()) {
      Terminal.exit(2, "--monitor makes up its own traffic, and reads no file");
    }
    if (follow && files.size() != 1) {
      Terminal.exit(2, "--follow needs one file, but got " + files.size());
    }
    if (nodes.isPresent() && (monitor || follow || failEvery.isPresent())) {
      Terminal.exit(2, "--nodes goes with no other option");
    }
    return new Options(files, failEvery, monitor, follow, nodes);
  }

  private static int nodeCount(String text) {
    if (!text.matches("[1-9]") || Integer.parseInt(text) > MOST_NODES) {
      Terminal.exit(
          2, "--nodes needs a whole number from 1 to " + MOST_NODES + ", but got '" + text + "'");
    }
    return Integer.parseInt(text);
  }

  private static Path file(String name) {
    if (name.isEmpty()) {
      Terminal.exit(2, "a file name is empty");
    }
    return Path.of(name);
  }

  /** A parser that crashed on every call would never get anywhere. */
  private static long period(String text) {
    if (!text.matches("[0-9]{1,18}") || Long.parseLong(text) < 2) {
      Terminal.exit(2, "--fail-every needs a whole number of 2 or more, but got '" + text + "'");
    }
    return Long.parseLong(text);
  }
}

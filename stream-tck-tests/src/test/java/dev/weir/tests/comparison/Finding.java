package dev.weir.tests.comparison;

/** A check that did not hold. A summary groups findings by the check's name. */
public record Finding(String check, String detail) {}

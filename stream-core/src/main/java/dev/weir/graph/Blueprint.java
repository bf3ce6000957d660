package dev.weir.graph;

/** What a {@link Graph} is made of. Opaque: only Weir implements it. */
public interface Blueprint {}

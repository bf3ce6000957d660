package dev.weir.graph;

import dev.weir.internal.blueprint.Node;

/** What a {@link Graph} is made of. Opaque: only a materializer can read it. */
public sealed interface Blueprint permits Node {}

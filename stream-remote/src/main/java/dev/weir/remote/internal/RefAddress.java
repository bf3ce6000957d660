package dev.weir.remote.internal;

import dev.weir.runtime.ActorPath;

/** All that another node needs of a ref: the node it lives on, and what its equality goes by. */
public record RefAddress(long node, ActorPath path, long incarnation, long id) {}

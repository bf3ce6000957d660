package dev.weir.restart;

/** Gives the generic {@link Carried} a class token that is no raw type. */
sealed interface NoLoss permits Carried {}

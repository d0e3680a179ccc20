package org.deadbeat.dsl.ide;

/** A block, matrix or comment of several lines that an editor may collapse. */
public record Fold(TextRange span, boolean comment) {}

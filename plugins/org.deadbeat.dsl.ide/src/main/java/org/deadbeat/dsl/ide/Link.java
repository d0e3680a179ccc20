package org.deadbeat.dsl.ide;

/** Leads from a name to its declaration. */
public record Link(TextRange origin, Location target) {}

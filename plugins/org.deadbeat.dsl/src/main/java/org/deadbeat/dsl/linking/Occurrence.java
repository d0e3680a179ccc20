package org.deadbeat.dsl.linking;

import org.deadbeat.dsl.source.Symbol;

/**
 * A place where a symbol's own name is written: in {@code a.b.Motor.A}, just {@code Motor}.
 *
 * @param offset where the name starts
 * @param length its length
 * @param symbol what it names
 * @param declares whether this is the declaration, as against a reference or an import
 */
public record Occurrence(int offset, int length, Symbol symbol, boolean declares) {}

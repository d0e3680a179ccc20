package org.deadbeat.generator.internal.text;

/**
 * One line of a summary, not yet escaped.
 *
 * @param label what it is about
 * @param value what there is to say
 */
public record Fact(String label, String value) {}

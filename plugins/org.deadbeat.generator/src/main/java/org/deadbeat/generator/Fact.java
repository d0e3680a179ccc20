package org.deadbeat.generator;

/**
 * One line about a design, in plain text.
 *
 * @param label what it is about
 * @param value what there is to say
 */
public record Fact(String label, String value) {}

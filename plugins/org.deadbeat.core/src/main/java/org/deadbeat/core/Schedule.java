package org.deadbeat.core;

import java.util.function.DoubleFunction;

/**
 * Asks for gains that follow a constant, whose present value the caller passes at every step.
 *
 * @param range the constant; its nominal value, that of the scheduled problem, lies in the range
 * @param problems gives the problem for one value: the same statements, with other numbers and no
 *     schedule. It is called from several threads, and throws {@link DesignException} where there
 *     is no such problem
 */
public record Schedule(Variation.Range range, DoubleFunction<Problem> problems) {}

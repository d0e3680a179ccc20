package org.deadbeat.generator.chart;

import java.util.List;
import java.util.function.Function;
import org.deadbeat.core.Design;

/**
 * A figure that can be made again for another design, so that the two can be laid over each other.
 *
 * @param again gives the same experiment, as large and as long; no chart if it does not apply
 */
public record Plot(Figure figure, Function<Design, List<Chart>> again) {}

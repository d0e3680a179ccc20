/**
 * The plots of a design, drawn on any {@link org.deadbeat.generator.chart.Surface}: SVG for the
 * report, or a widget toolkit. Start at {@link org.deadbeat.generator.chart.Plots}.
 */
package org.deadbeat.generator.chart;

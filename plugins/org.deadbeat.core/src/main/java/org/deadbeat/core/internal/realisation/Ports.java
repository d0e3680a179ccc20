package org.deadbeat.core.internal.realisation;

import java.util.List;

/**
 * The names of what a controller is given and gives.
 *
 * @param readings what it measures of the plant
 * @param disturbances what follows the readings in {@code measured}, from outside the loop
 * @param references one for each tracked row
 * @param commands the plant's inputs
 */
public record Ports(
    List<String> readings,
    List<String> disturbances,
    List<String> references,
    List<String> commands) {}

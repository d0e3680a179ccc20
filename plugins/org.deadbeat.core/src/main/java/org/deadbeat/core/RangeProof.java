package org.deadbeat.core;

import java.util.OptionalDouble;

/**
 * What is proved of the loop at every fixed point of its ranges, between the samples too.
 *
 * @param stable whether it is proved stable there
 * @param runtime whether that proof also covers the rounding of each reading and operation
 * @param radius the least required radius that is proved there, to one part in a million
 * @param boxes how many boxes the proof of stability took
 * @param obstacle why stability is not proved, in a clause; empty if it is
 */
public record RangeProof(
    boolean stable, boolean runtime, OptionalDouble radius, int boxes, String obstacle) {}

/** Turns model files into messages and output files, alike for the command, Maven and Eclipse. */
@NullMarked
package org.deadbeat.builder;

import org.jspecify.annotations.NullMarked;

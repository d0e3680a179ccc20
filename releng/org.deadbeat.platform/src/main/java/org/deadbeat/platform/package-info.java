/**
 * Build tools that assemble Eclipse from Maven artifacts, publish with p2 and start workbenches.
 */
@NullMarked
package org.deadbeat.platform;

import org.jspecify.annotations.NullMarked;

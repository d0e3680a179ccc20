package org.deadbeat.dsl.analysis;

import java.nio.file.Path;

/**
 * The text of one model.
 *
 * @param path what diagnostics call it, and what {@code load} is relative to; it need not exist
 * @param text already decoded, with any line ends
 */
public record Source(Path path, String text) {}

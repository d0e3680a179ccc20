package org.deadbeat.dsl.source;

import java.nio.file.Path;

/**
 * The text of one model.
 *
 * @param path what diagnostics call it, and what {@code load} is relative to; it need not exist
 * @param text already decoded, with any line ends
 */
public record ModelSource(Path path, String text) {}

package org.deadbeat.dsl.ide;

import java.nio.file.Path;

/** A stretch of a file. */
public record Location(Path file, TextRange span) {}

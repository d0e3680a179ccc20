package org.deadbeat.dsl.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A change that mends a diagnostic, or sets a knob. */
public record Fix(String title, Map<Path, List<Edit>> edits) {}

/**
 * Editor services, free of any user interface. {@link org.deadbeat.dsl.ide.Syntax} and {@link
 * org.deadbeat.dsl.ide.Formatter} need only a text; the rest comes from a {@link
 * org.deadbeat.dsl.ide.Document} of a {@link org.deadbeat.dsl.ide.Workspace}. Offsets count UTF-16
 * units. Work is cancelled by interrupting its thread.
 */
@NullMarked
package org.deadbeat.dsl.ide;

import org.jspecify.annotations.NullMarked;

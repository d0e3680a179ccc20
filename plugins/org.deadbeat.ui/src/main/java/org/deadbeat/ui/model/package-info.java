/** Keeps the editor services in step with Eclipse's files and buffers. */
@NullMarked
package org.deadbeat.ui.model;

import org.jspecify.annotations.NullMarked;

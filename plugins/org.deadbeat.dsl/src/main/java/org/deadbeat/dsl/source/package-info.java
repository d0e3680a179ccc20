/** One file by itself: its declarations, places in its text, and diagnostics about them. */
package org.deadbeat.dsl.source;

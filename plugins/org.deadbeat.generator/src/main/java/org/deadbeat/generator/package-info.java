/**
 * Turns a finished {@link org.deadbeat.core.Design} into tables, Java, C and a report. Start at
 * {@link org.deadbeat.generator.Generators}. Nothing here solves, and nothing touches the disk.
 */
package org.deadbeat.generator;

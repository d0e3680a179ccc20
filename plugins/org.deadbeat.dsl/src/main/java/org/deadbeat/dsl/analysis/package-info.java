/**
 * What front ends call: models that see each other, with their diagnostics, designs and files.
 * Start at {@link org.deadbeat.dsl.analysis.Analysis}.
 */
package org.deadbeat.dsl.analysis;

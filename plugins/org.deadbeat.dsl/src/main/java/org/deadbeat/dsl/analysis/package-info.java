/**
 * The one way from text to results: names are linked, expressions evaluated, and each design is
 * mapped to a problem of the core. Start at {@link org.deadbeat.dsl.analysis.Analysis}.
 */
package org.deadbeat.dsl.analysis;

/**
 * The language as Xtext's and EMF's tools see it. Each service here asks the same analysis as the
 * command and the editors do.
 */
package org.deadbeat.dsl.xtext;

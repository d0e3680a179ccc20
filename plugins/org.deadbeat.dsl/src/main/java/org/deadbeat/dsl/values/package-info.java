/** The values of expressions and their arithmetic: real, complex, exact and rational functions. */
package org.deadbeat.dsl.values;
